package org.sonde.goals.relaxed;

import org.sonde.api.model.Prediction;
import org.sonde.numerics.Normal;

/**
 * The score ∫ (F(u) − 1{observed ≤ u})² du over a range of interest, for a normal F. Lower is
 * better.
 */
final class TruncatedCrps {
  private TruncatedCrps() {}

  static double of(double mean, double sd, double observed, Interval interest) {
    double split = interest.clamp(observed);
    if (!(sd > 0)) {
      return Math.abs(interest.clamp(mean) - split);
    }
    // Above the observed value, (1 − Φ(u))² is Φ(−u)².
    return squaredCdf(interest.lower() - mean, split - mean, sd)
        + squaredCdf(mean - interest.upper(), mean - split, sd);
  }

  /** The average over predictions of the values. */
  static double mean(Prediction prediction, double[] observed, Interval interest) {
    double sum = 0;
    for (int i = 0; i < observed.length; i++) {
      sum += of(prediction.means()[i], Math.sqrt(prediction.variances()[i]), observed[i], interest);
    }
    return sum / observed.length;
  }

  private static double squaredCdf(double from, double to, double sd) {
    return from < to ? sd * (primitive(to / sd) - primitive(from / sd)) : 0;
  }

  /** ∫ Φ² = uΦ² + 2Φφ − Φ(√2 u)/√π. */
  private static double primitive(double u) {
    if (u < -40) {
      return 0;
    }
    double cdf = Normal.cdf(u);
    return u * cdf * cdf
        + 2 * cdf * Normal.density(u)
        - Normal.cdf(Math.sqrt(2) * u) / Math.sqrt(Math.PI);
  }
}
