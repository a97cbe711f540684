package org.sonde.goals.relaxed;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sonde.api.problem.Domain;

/**
 * The heuristics for how far the range of interest extends from the {@link TargetValues}. Each is a
 * quantile of the distances of some runs' values from them.
 *
 * @param distances of the runs' values, in the order of the runs
 */
record InterestRadius(double[] distances, double share) {
  /** Points over which the spatial heuristic takes its quantile. */
  private static final int NODES = 1024;

  /**
   * An output is steep if its furthest value is this many times as far from the target as the
   * median.
   */
  private static final double STEEP = 10;

  /** Over the initial design. */
  double constant(int initialRuns) {
    return quantile(Arrays.copyOf(distances, Math.min(initialRuns, distances.length)));
  }

  /** Over all runs, which gather near the goal. */
  double concentration() {
    return quantile(distances.clone());
  }

  /** Over the whole domain, taking each place to be like the nearest run. */
  double spatial(double[][] points, Domain domain, RandomGenerator random) {
    return quantile(
        Arrays.stream(domain.spread(NODES, random))
            .mapToDouble(node -> distances[nearest(domain, node, points)])
            .toArray());
  }

  /** Whether a few extreme values would set an unrelaxed process's variance. */
  boolean steep() {
    return furthest() >= STEEP * new InterestRadius(distances, 0.5).concentration();
  }

  double furthest() {
    return Arrays.stream(distances).max().orElse(0);
  }

  /**
   * A quantile of zero would leave the range empty, so it gives way to the least positive distance.
   */
  private double quantile(double[] sample) {
    Arrays.sort(sample);
    double position = share * (sample.length - 1);
    int below = (int) position;
    double quantile =
        sample[below]
            + (position - below) * (sample[Math.min(below + 1, sample.length - 1)] - sample[below]);
    return quantile > 0
        ? quantile
        : Arrays.stream(distances).filter(distance -> distance > 0).min().orElse(0);
  }

  private static int nearest(Domain domain, double[] node, double[][] points) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      double distance = domain.squaredDistance(node, points[i]);
      if (distance < least) {
        nearest = i;
        least = distance;
      }
    }
    return nearest;
  }
}
