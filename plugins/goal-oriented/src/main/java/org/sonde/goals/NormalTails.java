package org.sonde.goals;

import org.apache.commons.numbers.gamma.Erfcx;
import org.sonde.numerics.Normal;

/** Functions of the standard normal distribution that stay accurate far into its lower tail. */
final class NormalTails {
  private static final double LOG_PEAK = -0.5 * Math.log(2 * Math.PI);

  /**
   * Below this z, cancellation costs 1 + zΦ/φ three digits, and its asymptotic series is exact to
   * rounding.
   */
  private static final double FAR = -30;

  private NormalTails() {}

  static double logDensity(double z) {
    return LOG_PEAK - z * z / 2;
  }

  /** log Φ(z). */
  static double logCdf(double z) {
    return z > 0 ? Math.log1p(-Normal.cdf(-z)) : logDensity(z) + Math.log(mills(z));
  }

  /** log h(z), where h = zΦ + φ is the expected improvement of a standard normal on z. */
  static double logImprovement(double z) {
    return z > 0
        ? Math.log(z * Normal.cdf(z) + Normal.density(z))
        : logDensity(z) + Math.log(improvementOverDensity(z));
  }

  /** Φ(z)/h(z), the derivative of log h. */
  static double improvementSlope(double z) {
    return z > 0
        ? 1 / (z + Normal.density(z) / Normal.cdf(z))
        : mills(z) / improvementOverDensity(z);
  }

  /** φ(z)/h(z). */
  static double densityOverImprovement(double z) {
    return z > 0
        ? improvementSlope(z) * Normal.density(z) / Normal.cdf(z)
        : 1 / improvementOverDensity(z);
  }

  /** φ(z)/Φ(z), the derivative of log Φ. */
  static double cdfSlope(double z) {
    return z > 0 ? Normal.density(z) / Normal.cdf(z) : 1 / mills(z);
  }

  private static double mills(double z) {
    return Math.sqrt(Math.PI / 2) * Erfcx.value(-z / Math.sqrt(2));
  }

  private static double improvementOverDensity(double z) {
    if (z > FAR) {
      return 1 + z * mills(z);
    }
    double sum = 0;
    for (int odd = 17; odd > 0; odd -= 2) {
      sum = odd / (z * z) * (1 - sum);
    }
    return sum;
  }
}
