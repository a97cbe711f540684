package org.sonde.reliability;

import static org.sonde.analysis.Statistics.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/** Where failures lie: a few normal distributions, each fitted to the points nearest to it. */
record Clusters(List<Gaussian> shapes) {
  private static final int MOST = 12;
  private static final int LLOYD_ROUNDS = 4;

  /** With fewer effective points than this, a cluster keeps the shape that it had. */
  private static final double FEWEST_POINTS = 8;

  /** By k-means from centres that are far apart, so that a few stray points get a cluster. */
  static Clusters of(double[][] points) {
    double[][] centres = {points[0]};
    double[] gaps = new double[points.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    while (centres.length < MOST) {
      int furthest = 0;
      for (int i = 0; i < gaps.length; i++) {
        gaps[i] = Math.min(gaps[i], Points.squaredDistance(points[i], centres[centres.length - 1]));
        furthest = gaps[i] > gaps[furthest] ? i : furthest;
      }
      centres = Points.concat(centres, new double[][] {points[furthest]});
    }
    Clusters clusters =
        new Clusters(Arrays.stream(centres).map(centre -> Gaussian.round(centre, 0.5)).toList());
    double[] even = new double[points.length];
    Arrays.fill(even, 1);
    for (int round = 0; round < LLOYD_ROUNDS; round++) {
      clusters = clusters.refitted(points, even);
    }
    return clusters;
  }

  /** Each fitted to the weighted points that are nearest to it. */
  Clusters refitted(double[][] points, double[] weights) {
    int[] nearest = Arrays.stream(points).mapToInt(this::nearest).toArray();
    double total = Arrays.stream(weights).sum();
    List<Gaussian> fitted = new ArrayList<>();
    for (int c = 0; c < shapes.size(); c++) {
      int cluster = c;
      int[] own = IntStream.range(0, points.length).filter(i -> nearest[i] == cluster).toArray();
      double[] ownWeights = Arrays.stream(own).mapToDouble(i -> weights[i] / total).toArray();
      fitted.add(
          square(Arrays.stream(ownWeights).sum()) / Lanes.dot(ownWeights, ownWeights)
                  >= FEWEST_POINTS
              ? Gaussian.fitted(
                  Arrays.stream(own).mapToObj(i -> points[i]).toArray(double[][]::new), ownWeights)
              : shapes.get(c));
    }
    return new Clusters(fitted);
  }

  private int nearest(double[] point) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < shapes.size(); c++) {
      double distance = Points.squaredDistance(point, shapes.get(c).mean());
      if (distance < least) {
        least = distance;
        nearest = c;
      }
    }
    return nearest;
  }
}
