package org.sonde.kriging.kernel;

import org.apache.commons.numbers.gamma.IncompleteGamma;
import org.sonde.api.model.Integrable;

/**
 * Averages over [-1, 1] of half-integer Matérn factors P(s) exp(−s), where s is the rate times the
 * distance. Between and beyond the points each integrand is a polynomial times an exponential.
 */
record MaternIntegrals(double[] polynomial, double[] rates) implements Integrable {
  @Override
  public double meanProduct(int input, double a, double b) {
    double rate = rates[input];
    double low = Math.min(a, b);
    double high = Math.max(a, b);
    double gap = rate * (high - low);
    double[] beyond = product(polynomial, shifted(gap, 1));
    double[] between = product(polynomial, shifted(gap, -1));
    double sum =
        tail(beyond, 2, rate, low)
            + tail(beyond, 2, rate, -high)
            + antiderivative(between, Math.max(0, Math.min(gap, rate * (1 - low))))
            - antiderivative(between, Math.max(0, Math.min(gap, rate * (-1 - low))));
    return Math.exp(-gap) * sum / (2 * rate);
  }

  @Override
  public double mean(int input, double a) {
    double rate = rates[input];
    return (tail(polynomial, 1, rate, a) + tail(polynomial, 1, rate, -a)) / (2 * rate);
  }

  @Override
  public double firstMoment(int input, double a) {
    double rate = rates[input];
    double[] weighted = product(polynomial, new double[] {0, 1});
    return a * mean(input, a)
        + (tail(weighted, 1, rate, -a) - tail(weighted, 1, rate, a)) / (2 * rate * rate);
  }

  /** ∫ Q(s) exp(−decay s) ds over the part of [-1, 1] that lies left of the point. */
  private static double tail(double[] q, double decay, double rate, double point) {
    return damped(q, decay, rate * (point + 1)) - damped(q, decay, rate * (point - 1));
  }

  private static double damped(double[] q, double decay, double end) {
    if (end <= 0) {
      return 0;
    }
    // The recurrence for the incomplete gamma function is stable downwards.
    double x = decay * end;
    double gamma = IncompleteGamma.Lower.value(q.length, x);
    double boundary = Math.pow(x, q.length - 1.0) * Math.exp(-x);
    double sum = q[q.length - 1] * gamma;
    for (int k = q.length - 1; k > 0; k--) {
      gamma = (gamma + boundary) / k;
      boundary /= x;
      sum = sum / decay + q[k - 1] * gamma;
    }
    return sum / decay;
  }

  private static double antiderivative(double[] q, double s) {
    double sum = 0;
    for (int k = q.length - 1; k >= 0; k--) {
      sum = (sum + q[k] / (k + 1)) * s;
    }
    return sum;
  }

  /** The coefficients of P(shift + sign · s). */
  private double[] shifted(double shift, double sign) {
    double[] result = {polynomial[polynomial.length - 1]};
    for (int k = polynomial.length - 2; k >= 0; k--) {
      result = product(result, new double[] {shift, sign});
      result[0] += polynomial[k];
    }
    return result;
  }

  private static double[] product(double[] a, double[] b) {
    double[] result = new double[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        result[i + j] += a[i] * b[j];
      }
    }
    return result;
  }
}
