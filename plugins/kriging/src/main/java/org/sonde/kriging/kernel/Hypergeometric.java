package org.sonde.kriging.kernel;

import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.gamma.LogGamma;

/** ₁F₂(a; b, c; −z) for z ≥ 0, with b and c above a. */
record Hypergeometric(double a, double b, double c) {
  /**
   * The power series is used while its largest term is at most this many times its sum, which
   * leaves about ten digits in double-double arithmetic. Beyond that the asymptotic expansion is
   * used.
   */
  private static final double MOST_CANCELLATION = 1e20;

  private static final double LARGEST_FOR_SERIES = 1e4;
  private static final int MOST_ASYMPTOTIC_TERMS = 80;

  double atMinus(double z) {
    if (z < LARGEST_FOR_SERIES) {
      DD term = DD.ONE;
      DD sum = DD.ONE;
      double largest = 1;
      for (int k = 0; Math.abs(term.hi()) > 1e-34 * largest; k++) {
        term =
            term.multiply(DD.ofSum(a, k))
                .multiply(-z)
                .divide(DD.ofSum(b, k).multiply(DD.ofSum(c, k)).multiply(k + 1));
        sum = sum.add(term);
        largest = Math.max(largest, Math.abs(term.hi()));
      }
      if (largest < MOST_CANCELLATION * Math.abs(sum.hi())) {
        return sum.doubleValue();
      }
    }
    return algebraicPart(z) + oscillatingPart(z);
  }

  private double algebraicPart(double z) {
    double term = 1;
    double sum = 1;
    for (int k = 0; k < MOST_ASYMPTOTIC_TERMS && k * k < z && Math.abs(term) > 1e-17; k++) {
      term *= -(a + k) * (1 + a - b + k) * (1 + a - c + k) / ((k + 1) * z);
      sum += term;
    }
    return sum
        * Math.exp(
            LogGamma.value(b)
                + LogGamma.value(c)
                - LogGamma.value(b - a)
                - LogGamma.value(c - a)
                - a * Math.log(z));
  }

  private double oscillatingPart(double z) {
    double frequency = 2 * Math.sqrt(z);
    double power = (a - b - c + 0.5) / 2;
    double before = 0;
    double term = 1;
    double sum = Math.cos(Math.PI * power + frequency);
    for (int k = 1;
        k < MOST_ASYMPTOTIC_TERMS && k < frequency && Math.abs(term) + Math.abs(before) > 1e-17;
        k++) {
      double near =
          3.0 * k * k
              + (2 * b + 2 * c - 6 * a - 4) * k
              + 3 * a * a
              - (b - c) * (b - c)
              - 2 * a * (b + c - 2)
              + 0.25;
      double far = (k - a + b - c - 0.5) * (k - a - b + c - 0.5) * (k - a + b + c - 2.5);
      double next = (near * term - far * before / frequency) / (2 * k * frequency);
      before = term;
      term = next;
      sum += term * Math.cos(Math.PI * (power - k / 2.0) + frequency);
    }
    return sum
        * Math.exp(LogGamma.value(b) + LogGamma.value(c) - LogGamma.value(a) + power * Math.log(z))
        / Math.sqrt(Math.PI);
  }
}
