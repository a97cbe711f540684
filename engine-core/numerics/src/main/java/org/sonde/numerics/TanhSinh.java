package org.sonde.numerics;

/** Integrals over (0, 1) of functions that may be singular at either end. */
public final class TanhSinh {
  private static final double STEP = 1.0 / 32;
  private static final int NODES_EACH_WAY = 128;

  private TanhSinh() {}

  /** Integrates a function of t and 1 − t, which are both given to full precision. */
  public static double integrate(java.util.function.DoubleBinaryOperator function) {
    double sum = 0;
    for (int i = -NODES_EACH_WAY; i <= NODES_EACH_WAY; i++) {
      double odds = Math.exp(Math.PI * Math.sinh(i * STEP));
      double t = odds / (1 + odds);
      double rest = 1 / (1 + odds);
      sum += Math.cosh(i * STEP) * t * rest * function.applyAsDouble(t, rest);
    }
    return Math.PI * STEP * sum;
  }
}
