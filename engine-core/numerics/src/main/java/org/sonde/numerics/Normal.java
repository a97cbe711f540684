package org.sonde.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution. */
public final class Normal {
  /** Half the width of the central 95% band, in standard deviations. */
  public static final double BAND_95 = 1.959963984540054;

  private static final double SQRT_2 = Math.sqrt(2);
  private static final double SQRT_2_PI = Math.sqrt(2 * Math.PI);

  private Normal() {}

  public static double density(double z) {
    return Math.exp(-0.5 * z * z) / SQRT_2_PI;
  }

  public static double cdf(double z) {
    return 0.5 * Erfc.value(-z / SQRT_2);
  }

  public static double quantile(double probability) {
    return -SQRT_2 * InverseErfc.value(2 * probability);
  }
}
