package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.sonde.api.choice.Score;

/** Checks analytic gradients against differences. */
public final class Differences {
  private static final double STEP = 1e-4;

  private Differences() {}

  /** Fails unless the gradient is the function's, to a share of its largest entry. */
  public static void assertGradient(
      double[] gradient, ToDoubleFunction<double[]> function, double[] at, double tolerance) {
    double[] expected = new double[at.length];
    Arrays.setAll(
        expected,
        k -> (4 * central(function, at, k, STEP) - central(function, at, k, 2 * STEP)) / 3);
    double largest = Arrays.stream(expected).map(Math::abs).max().orElse(0);
    assertThat(gradient).containsExactly(expected, within(tolerance * largest + Double.MIN_NORMAL));
  }

  /** Fails unless a score's two ways to a value agree, and its gradient is right. */
  public static void assertGradient(Score score, double[] at, double tolerance) {
    double[] gradient = new double[at.length];
    double value = score.withGradient(at, gradient);
    assertThat(score.at(new double[][] {at})[0])
        .isCloseTo(value, within(tolerance * Math.abs(value)));
    assertGradient(gradient, point -> score.at(new double[][] {point})[0], at, tolerance);
  }

  private static double central(
      ToDoubleFunction<double[]> function, double[] at, int k, double step) {
    double[] up = at.clone();
    double[] down = at.clone();
    up[k] += step;
    down[k] -= step;
    return (function.applyAsDouble(up) - function.applyAsDouble(down)) / (2 * step);
  }
}
