package org.sonde.api.model;

import java.util.Arrays;

/** Central differences from one batch of values, for whatever has no analytic gradient. */
public final class Stencil {
  /**
   * In scaled units. Near the cube root of the rounding error, which balances that against
   * truncation.
   */
  private static final double STEP = 1e-5;

  private Stencil() {}

  /** The point itself, then a step up and a step down along each input. */
  public static double[][] around(double[] point) {
    double[][] points = new double[2 * point.length + 1][];
    Arrays.setAll(points, i -> point.clone());
    for (int k = 0; k < point.length; k++) {
      points[2 * k + 1][k] += STEP;
      points[2 * k + 2][k] -= STEP;
    }
    return points;
  }

  /** The gradient from the values at the points of {@link #around}. */
  public static double[] gradient(double[] values) {
    double[] gradient = new double[values.length / 2];
    Arrays.setAll(gradient, k -> (values[2 * k + 1] - values[2 * k + 2]) / (2 * STEP));
    return gradient;
  }
}
