package org.sonde.engine.domain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.api.simulation.Precision;

/** The linear part of a region: testing its equalities, and moving values onto it. */
final class LinearRegion {
  /** An equality holds to this share of its terms' size, far above their rounding. */
  private static final double EXACT = 1e-11;

  /** A table that gives three decimals of a mixture misses its sum by up to this share. */
  private static final double TYPED = 1e-3;

  /** Points are moved this far inside an inequality, so that rounding leaves them there. */
  private static final double INSIDE = 1e-13;

  private static final double AT_END = 1e-14;

  private final InputAxis[] axes;
  private final List<Precision> precisions;
  private final List<LinearCondition> conditions;
  private final List<LinearCondition> tightened;
  private final int[] tied;
  private final double[] lower;
  private final double[] upper;
  private final double[] widths;
  private final Equalities equalities;
  private final double[] tolerances;

  LinearRegion(List<LinearCondition> conditions, InputAxis[] axes, List<Precision> precisions) {
    this.axes = axes;
    this.precisions = precisions;
    this.conditions = conditions;
    tied = IntStream.range(0, axes.length).filter(this::ties).toArray();
    lower = eachTied(k -> axes[k].unrounded(-axes[k].searched()));
    upper = eachTied(k -> axes[k].unrounded(axes[k].searched()));
    widths = eachTied(k -> upper[k] - lower[k]);
    double[] sizes = eachTied(k -> Math.max(-lower[k], upper[k]));
    boolean[] discrete = new boolean[axes.length];
    Arrays.stream(tied).forEach(k -> discrete[k] = axes[k].discrete());
    equalities =
        new Equalities(
            conditions.stream().filter(LinearCondition::equality).toList(), widths, discrete);
    tolerances = equalities.rows().stream().mapToDouble(row -> EXACT * row.size(sizes)).toArray();
    tightened =
        conditions.stream()
            .map(
                given ->
                    given.equality()
                        ? given
                        : new LinearCondition(
                            given.coefficients(),
                            given.bound() - INSIDE * given.size(sizes),
                            false))
            .toList();
  }

  List<LinearCondition> conditions() {
    return conditions;
  }

  Equalities equalities() {
    return equalities;
  }

  boolean hasEqualities() {
    return tolerances.length > 0;
  }

  /** The inputs that any condition involves. */
  int[] tied() {
    return tied;
  }

  /** Whether the equalities hold, as nearly as the simulator's precision lets them. */
  boolean onEqualities(double[] values) {
    return IntStream.range(0, tolerances.length).allMatch(r -> meets(r, values));
  }

  /** Whether they hold as nearly as a user's table can be expected to show. */
  boolean nearEqualities(double[] values) {
    return onEqualities(values)
        || equalities.rows().stream()
            .allMatch(row -> Math.abs(row.excess(values)) <= TYPED * row.size(widths));
  }

  /** The nearest point that meets the conditions, with the discrete inputs held. */
  double[] project(double[] point) {
    double[] values = eachTied(k -> axes[k].unrounded(point[k]));
    if (!hasEqualities() && tightened.stream().allMatch(side -> side.excess(values) <= 0)) {
      return point;
    }
    double[] moved = nearest(values, k -> axes[k].discrete());
    double[] projected = point.clone();
    Arrays.stream(tied)
        .filter(k -> !axes[k].discrete())
        .forEach(k -> projected[k] = axes[k].toScaled(moved[k]));
    return projected;
  }

  /** A snapped point moved onto the equalities, where its inputs' values allow that. */
  double[] snap(double[] point, IntPredicate held) {
    double[] values = eachTied(k -> axes[k].toUser(point[k], precisions.get(k)));
    if (onEqualities(values)) {
      return point;
    }
    double[] smoothly = nearest(values, held.or(k -> axes[k].discrete()));
    double[] nearest = onEqualities(smoothly) ? smoothly : nearest(values, held);
    double[] rounded = eachTied(k -> allowed(k, nearest[k]));
    for (int r = 0; r < tolerances.length; r++) {
      absorb(r, nearest, rounded, held);
    }
    double[] snapped = point.clone();
    Arrays.stream(tied).forEach(k -> snapped[k] = axes[k].toScaled(rounded[k]));
    return snapped;
  }

  private double[] nearest(double[] values, IntPredicate held) {
    double[] moved =
        Projection.onto(
            tightened,
            values,
            eachTied(k -> held.test(k) ? values[k] : lower[k]),
            eachTied(k -> held.test(k) ? values[k] : upper[k]));
    return eachTied(k -> inside(k, moved[k]));
  }

  /** A part that is 1e-17 of a recipe is none of it. */
  private double inside(int input, double value) {
    double margin = AT_END * widths[input];
    return value < lower[input] + margin
        ? lower[input]
        : value > upper[input] - margin ? upper[input] : value;
  }

  /** The value that the input takes nearest to this one. */
  double allowed(int input, double value) {
    return axes[input].toUser(axes[input].toScaled(inside(input, value)), precisions.get(input));
  }

  /** Rounding left a remainder. The inputs that it moved most the wrong way take that up. */
  private void absorb(int row, double[] exact, double[] values, IntPredicate held) {
    LinearCondition equality = equalities.rows().get(row);
    double sign = Math.signum(equality.excess(values));
    double[] terms = equality.coefficients();
    List<Integer> own =
        Arrays.stream(tied)
            .filter(held.negate().and(equality::involves))
            .filter(k -> equalities.rows().stream().filter(any -> any.involves(k)).count() == 1)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> sign * terms[k] * (exact[k] - values[k])))
            .toList();
    for (int k : own) {
      if (Math.abs(equality.excess(values)) > tolerances[row]) {
        values[k] = allowed(k, values[k] - equality.excess(values) / terms[k]);
      }
    }
  }

  private boolean meets(int row, double[] values) {
    int pivot = equalities.pivots().get(row);
    double excess = equalities.rows().get(row).excess(values);
    Precision precision = precisions.get(pivot);
    return Math.abs(excess) <= tolerances[row]
        || (!precision.equals(Precision.EXACT)
            && precision.round(values[pivot] - excess) == values[pivot]);
  }

  private boolean ties(int input) {
    return conditions.stream().anyMatch(condition -> condition.involves(input));
  }

  /** With zeros for the other inputs, which no condition reads. */
  private double[] eachTied(IntToDoubleFunction value) {
    double[] values = new double[axes.length];
    for (int k : tied) {
      values[k] = value.applyAsDouble(k);
    }
    return values;
  }
}
