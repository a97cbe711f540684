package org.sonde.api.model;

/**
 * Means and variances at some points, in the output's units. No variance is negative.
 *
 * @param transform that after which the distributions are about normal
 */
public record Prediction(double[] means, double[] variances, Transform transform) {
  /** Of normal distributions. */
  public Prediction(double[] means, double[] variances) {
    this(means, variances, Transform.NONE);
  }

  /**
   * The normal quantile of the probability that the output exceeds a value at one of the points. It
   * is infinite where that is sure either way.
   */
  public double margin(int point, double value) {
    double mean = means[point];
    double above = mean - value;
    double variance = variances[point];
    if (transform != Transform.NONE && transform.admits(mean)) {
      variance = Math.log1p(variance / mean / mean);
      above = transform.apply(mean) - transform.sign * variance / 2 - transform.apply(value);
    }
    return above == 0 && variance == 0 ? Double.NEGATIVE_INFINITY : above / Math.sqrt(variance);
  }
}
