package org.sonde.numerics;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Distances and layouts of point sets, given as one array for each point. */
public final class Points {
  private Points() {}

  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }

  /** The distance to the nearest of the points; infinite if there are none. */
  public static double distanceToNearest(double[] x, double[][] points) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] point : points) {
      least = Math.min(least, squaredDistance(x, point));
    }
    return Math.sqrt(least);
  }

  /** One array for each coordinate, each multiplied by its factor. */
  public static double[][] columns(double[][] points, double[] factors) {
    double[][] columns = new double[factors.length][points.length];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < factors.length; k++) {
        columns[k][i] = points[i][k] * factors[k];
      }
    }
    return columns;
  }

  public static double[][] concat(double[][] first, double[][] second) {
    double[][] all = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, all, first.length, second.length);
    return all;
  }

  /** The first of each set of points that differ only by rounding, in order. */
  public static double[][] distinct(double[][] points) {
    Set<PointKey> seen = new HashSet<>();
    return Arrays.stream(points)
        .filter(point -> seen.add(PointKey.of(point)))
        .toArray(double[][]::new);
  }
}
