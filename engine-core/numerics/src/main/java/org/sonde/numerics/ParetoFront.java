package org.sonde.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Those of some finite points that no other dominates. Lower is better in every coordinate. */
public final class ParetoFront {
  /** The default reference point lies this share of the front's extent beyond its worst values. */
  private static final double MARGIN = 0.1;

  private final double[][] all;
  private final int[] members;

  private ParetoFront(double[][] all, int[] members) {
    this.all = all;
    this.members = members;
  }

  /** Equal points do not dominate each other. */
  public static ParetoFront of(double[][] points) {
    // Adding 0 turns −0 into 0, which the order would tell apart.
    double[][] all =
        Arrays.stream(points)
            .map(point -> Arrays.stream(point).map(value -> value + 0.0).toArray())
            .toArray(double[][]::new);
    int[] order =
        IntStream.range(0, all.length)
            .boxed()
            .sorted(Comparator.comparing(i -> all[i], Arrays::compare))
            .mapToInt(Integer::intValue)
            .toArray();
    // In this order only an earlier point can dominate.
    List<double[]> distinct = new ArrayList<>();
    IntStream.Builder members = IntStream.builder();
    for (int i : order) {
      if (!distinct.isEmpty() && Arrays.equals(distinct.get(distinct.size() - 1), all[i])) {
        members.add(i);
      } else if (!covered(all[i], distinct)) {
        distinct.add(all[i]);
        members.add(i);
      }
    }
    return new ParetoFront(all, members.build().toArray());
  }

  /** The indices of its points, in rising order of the first coordinate. */
  public int[] members() {
    return members.clone();
  }

  public double[][] points() {
    return Arrays.stream(members).mapToObj(i -> all[i]).toArray(double[][]::new);
  }

  /**
   * A positive scale for a coordinate of a front that is not empty: its range or, where it has
   * none, that of all the points or their size.
   */
  public double extent(int k) {
    for (double[][] points : List.of(points(), all)) {
      DoubleSummaryStatistics values = along(k, points);
      if (values.getMax() > values.getMin()) {
        return values.getMax() - values.getMin();
      }
    }
    return all[0][k] == 0 ? 1 : Math.abs(all[0][k]);
  }

  /**
   * The given point, with each NaN replaced by a value a little beyond the front, if it has any.
   */
  public double[] reference(double[] given) {
    return IntStream.range(0, given.length)
        .mapToDouble(
            k ->
                Double.isNaN(given[k]) && members.length > 0
                    ? along(k, points()).getMax() + MARGIN * extent(k)
                    : given[k])
        .toArray();
  }

  /** The exact volume that it dominates below the reference point. */
  public double hypervolume(double[] reference) {
    return new BoxDecomposition(points(), reference).dominatedVolume();
  }

  private static DoubleSummaryStatistics along(int k, double[][] points) {
    return Arrays.stream(points).mapToDouble(point -> point[k]).summaryStatistics();
  }

  /** The latest come first, since with two coordinates the very last one decides. */
  private static boolean covered(double[] point, List<double[]> others) {
    for (int i = others.size() - 1; i >= 0; i--) {
      double[] other = others.get(i);
      int k = 1;
      while (k < point.length && other[k] <= point[k]) {
        k++;
      }
      if (k == point.length) {
        return true;
      }
    }
    return false;
  }
}
