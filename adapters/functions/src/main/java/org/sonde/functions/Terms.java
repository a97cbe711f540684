package org.sonde.functions;

import java.util.function.IntToDoubleFunction;

/** Shorthand that lets the formulas read as they are printed. */
final class Terms {
  private Terms() {}

  static double square(double x) {
    return x * x;
  }

  /** The terms from 0 to count − 1, added in that order. */
  static double sum(int count, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }

  static double squaredDistance(double[] x, double... centre) {
    return sum(x.length, k -> square(x[k] - centre[k]));
  }

  /** The Matérn 5/2 correlation at a distance measured in lengths. */
  static double matern(double distance) {
    double r = StrictMath.sqrt(5) * StrictMath.abs(distance);
    return (1 + r + r * r / 3) * StrictMath.exp(-r);
  }
}
