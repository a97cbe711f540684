package org.sonde.api.model;

/** At each of some points, the values between which a fresh run falls 19 times in 20. */
public record Band(double[] lower, double[] upper) {
  /** The 97.5% quantile of the standard normal distribution. */
  private static final double REACH = 1.959963984540054;

  /** That of normal distributions, whose variances are the prediction's plus the noise. */
  static Band normal(Prediction belief, double[] noise) {
    Band band = new Band(new double[noise.length], new double[noise.length]);
    for (int i = 0; i < noise.length; i++) {
      double half = REACH * Math.sqrt(belief.variances()[i] + noise[i]);
      band.lower[i] = belief.means()[i] - half;
      band.upper[i] = belief.means()[i] + half;
    }
    return band;
  }
}
