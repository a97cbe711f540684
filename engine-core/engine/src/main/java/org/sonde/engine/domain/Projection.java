package org.sonde.engine.domain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the nearest point of a box that meets linear conditions, with each input measured in the
 * box's width. It solves for one condition's multiplier at a time, which is exact for one alone.
 */
final class Projection {
  private static final int MOST_ROUNDS = 200;

  /** The rounds end when no multiplier moves the point by this share of the box. */
  private static final double SETTLED = 1e-14;

  private final double[] lower;
  private final double[] upper;

  /** The point before it is clipped to the box. */
  private final double[] free;

  private Projection(double[] values, double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    free = values.clone();
  }

  /**
   * An input whose ends are equal is held there. If nothing meets the conditions, it comes near.
   */
  static double[] onto(
      List<LinearCondition> conditions, double[] values, double[] lower, double[] upper) {
    Projection projection = new Projection(values, lower, upper);
    double[] multipliers = new double[conditions.size()];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double moved = 0;
      for (int i = 0; i < multipliers.length; i++) {
        LinearCondition condition = conditions.get(i);
        double[] normal = projection.normal(condition);
        double change = projection.stepToMeet(condition, normal);
        change = condition.equality() ? change : Math.max(change, -multipliers[i]);
        multipliers[i] += change;
        moved = Math.max(moved, projection.move(normal, change));
      }
      if (moved < SETTLED || multipliers.length == 1) {
        break;
      }
    }
    return projection.clipped(new double[values.length], 0);
  }

  private double[] normal(LinearCondition condition) {
    double[] normal = new double[free.length];
    Arrays.setAll(
        normal, k -> condition.coefficients()[k] * (upper[k] - lower[k]) * (upper[k] - lower[k]));
    return normal;
  }

  /**
   * The excess falls with the step, in straight pieces between those where an input meets an end.
   */
  private double stepToMeet(LinearCondition condition, double[] normal) {
    double[] kinks =
        IntStream.range(0, 2 * free.length)
            .filter(i -> normal[i / 2] != 0)
            .mapToDouble(i -> (free[i / 2] - (i % 2 == 0 ? lower : upper)[i / 2]) / normal[i / 2])
            .sorted()
            .toArray();
    if (kinks.length == 0) {
      return 0;
    }
    int from = 0;
    int to = kinks.length - 1;
    double above = condition.excess(clipped(normal, kinks[from]));
    double below = condition.excess(clipped(normal, kinks[to]));
    if (above <= 0 || below >= 0) {
      return above <= 0 ? Math.min(0, kinks[from]) : Math.max(0, kinks[to]);
    }
    while (to - from > 1) {
      int middle = (from + to) / 2;
      double excess = condition.excess(clipped(normal, kinks[middle]));
      if (excess > 0) {
        from = middle;
        above = excess;
      } else {
        to = middle;
        below = excess;
      }
    }
    return kinks[from] + (kinks[to] - kinks[from]) * above / (above - below);
  }

  /** Returns the largest move, as a share of the box. */
  private double move(double[] normal, double step) {
    double largest = 0;
    for (int k = 0; k < free.length; k++) {
      if (normal[k] != 0) {
        free[k] -= step * normal[k];
        largest = Math.max(largest, Math.abs(step * normal[k]) / (upper[k] - lower[k]));
      }
    }
    return largest;
  }

  private double[] clipped(double[] normal, double step) {
    double[] values = new double[free.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = Math.max(lower[k], Math.min(upper[k], free[k] - step * normal[k]));
    }
    return values;
  }
}
