package org.sonde.engine.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.sonde.numerics.Polytope;

/**
 * Draws the inputs that linear conditions tie together, where rejection would rarely or never hit.
 * It walks over those that are no pivots. Discrete ones move freely within their cells, under
 * conditions loosened by what rounding can change, so the points that meet the true conditions
 * afterwards have the exact law.
 */
final class RegionSampler {
  /** Between two points the walk sweeps once for each variable, within these limits. */
  private static final int FEWEST_SWEEPS = 3;

  private static final int MOST_SWEEPS = 12;

  /** The walk forgets the centre over this many points, which are dropped. */
  private static final int BURN_IN = 30;

  /** Keeps a condition that the equalities meet exactly from reading as broken. */
  private static final double LOOSE = 1e-12;

  private final LinearRegion region;
  private final InputAxis[] axes;
  private final int[] free;
  private final double[] lower;
  private final double[] widths;
  private final double[] roundings;
  private final int[] uneven;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> bounds = new ArrayList<>();
  private final Optional<Polytope> polytope;

  private RegionSampler(LinearRegion region, InputAxis[] axes) {
    this.region = region;
    this.axes = axes;
    List<Integer> pivots = region.equalities().pivots();
    free = Arrays.stream(region.tied()).filter(k -> !pivots.contains(k)).toArray();
    uneven =
        Arrays.stream(region.tied())
            .filter(k -> !(axes[k].discrete() && pivots.contains(k)))
            .filter(k -> !axes[k].bounded() || axes[k].logarithmic() || !axes[k].evenlySpaced())
            .toArray();
    lower = new double[axes.length];
    widths = new double[axes.length];
    roundings = new double[axes.length];
    for (int k : region.tied()) {
      lower[k] = axes[k].relaxed(-axes[k].searched());
      widths[k] = axes[k].relaxed(axes[k].searched()) - lower[k];
      roundings[k] = axes[k].largestRounding();
    }
    for (int k : region.tied()) {
      double[] rising = new double[axes.length];
      double[] falling = new double[axes.length];
      rising[k] = 1;
      falling[k] = -1;
      add(new LinearCondition(rising, lower[k] + widths[k], false), pivots.contains(k));
      add(new LinearCondition(falling, -lower[k], false), pivots.contains(k));
    }
    region.conditions().stream().filter(side -> !side.equality()).forEach(side -> add(side, true));
    polytope =
        Polytope.of(
            free.length,
            rows.toArray(double[][]::new),
            bounds.stream().mapToDouble(bound -> bound).toArray());
  }

  /** Empty if the conditions leave no room to walk in. */
  static Optional<RegionSampler> of(LinearRegion region, InputAxis[] axes) {
    return Optional.of(new RegionSampler(region, axes))
        .filter(sampler -> sampler.polytope.isPresent());
  }

  /** Gives each point that it is handed the next draw of the tied inputs, snapped. */
  UnaryOperator<double[]> draws(RandomGenerator random) {
    int sweeps = Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, free.length));
    Polytope.Walk walk = polytope.orElseThrow().walk(this::logDensity, random);
    walk.after(BURN_IN * sweeps);
    return point -> {
      double[] values = values(walk.after(sweeps));
      Arrays.stream(free).forEach(k -> values[k] = region.allowed(k, values[k]));
      region.equalities().solve(values);
      double[] drawn = point.clone();
      Arrays.stream(region.tied())
          .forEach(k -> drawn[k] = axes[k].toScaled(region.allowed(k, values[k])));
      return drawn;
    };
  }

  /** As a row in the walk's variables, which run from 0 to 1. */
  private void add(LinearCondition condition, boolean loosened) {
    LinearCondition reduced = region.equalities().withoutPivots(condition);
    double[] row =
        Arrays.stream(free).mapToDouble(k -> reduced.coefficients()[k] * widths[k]).toArray();
    double slack = loosened ? reduced.size(roundings) : 0;
    rows.add(row);
    bounds.add(
        slack
            - reduced.excess(lower)
            + (reduced.size(widths) == 0 ? LOOSE * condition.size(widths) : 0));
  }

  private double[] values(double[] walked) {
    double[] values = new double[axes.length];
    for (int i = 0; i < free.length; i++) {
      values[free[i]] = lower[free[i]] + widths[free[i]] * walked[i];
    }
    return values;
  }

  private double logDensity(double[] walked) {
    if (uneven.length == 0) {
      return 0;
    }
    double[] values = values(walked);
    region.equalities().solve(values);
    double sum = 0;
    for (int k : uneven) {
      double value = Math.max(lower[k], Math.min(lower[k] + widths[k], values[k]));
      sum += StrictMath.log(axes[k].density(axes[k].toScaled(value)) / axes[k].derivative(value));
    }
    return sum;
  }
}
