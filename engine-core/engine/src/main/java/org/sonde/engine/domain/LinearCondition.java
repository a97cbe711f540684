package org.sonde.engine.domain;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Σ coefficient × value ≤ bound, or equal to it, for values in the user's units. */
public record LinearCondition(double[] coefficients, double bound, boolean equality) {
  private static final int PROBES = 32;

  /** Far above the rounding of a sum, as a share of its terms. */
  private static final double ROUNDING = 1e-12;

  /**
   * The condition that a function is at most zero, or is zero; empty unless it is linear. It is
   * probed well beyond the inputs' ranges, so that a kink near their ends shows too.
   *
   * @param sizes about how large each input can be
   */
  public static Optional<LinearCondition> of(
      ToDoubleFunction<double[]> function, double[] sizes, boolean equality) {
    double constant = function.applyAsDouble(new double[sizes.length]);
    double[] coefficients = new double[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      double[] step = new double[sizes.length];
      // So long a step swamps the constant, and a power of two divides exactly.
      step[k] = Math.scalb(1.0, Math.getExponent(sizes[k]) + 64);
      coefficients[k] = (function.applyAsDouble(step) - constant) / step[k];
    }
    LinearCondition linear = new LinearCondition(coefficients, -constant, equality);
    double tolerance = ROUNDING * (Math.abs(constant) + linear.size(sizes));
    SplittableRandom random = new SplittableRandom(0);
    for (int probe = 0; probe < PROBES; probe++) {
      double[] x = Arrays.stream(sizes).map(size -> size * random.nextDouble(-3, 3)).toArray();
      if (!(Math.abs(function.applyAsDouble(x) - linear.excess(x)) < tolerance)) {
        return Optional.empty();
      }
    }
    return Optional.of(linear).filter(unused -> linear.size(sizes) > 0);
  }

  /** By how much the sum is above the bound. */
  double excess(double[] values) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += coefficients[k] * values[k];
    }
    return sum - bound;
  }

  /** The most that the sum changes if each input changes by so much. */
  double size(double[] changes) {
    double sum = 0;
    for (int k = 0; k < changes.length; k++) {
      sum += Math.abs(coefficients[k] * changes[k]);
    }
    return sum;
  }

  public boolean involves(int input) {
    return coefficients[input] != 0;
  }
}
