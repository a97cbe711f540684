package org.sonde.goals;

/**
 * For a normal loss Y, the expected weighted length Ψ(t) of the part of the line between Y and each
 * knot t. With weights of 1 it is ψ(t) = E max(t − Y, 0). It is held as a logarithm.
 */
final class Shortfalls {
  /** A floor on σ, which keeps z² finite where the variance is zero. */
  private static final double LEAST_SD = 1e-100;

  /** Above this z, ψ is t − μ to rounding. */
  private static final double CERTAIN = 8.5;

  /** Above this share of the greatest Ψ, a ratio needs no logarithms. */
  private static final double REPRESENTABLE = 1e-200;

  private final double[] logs;
  private final double[] shares;
  private final double[] byMean;
  private final double[] bySd;

  /**
   * Adds up the intervals, each relative to ψ at its upper end.
   *
   * @param knots rising from −∞
   * @param weights positive, of the interval that ends at each knot
   */
  Shortfalls(double[] knots, double[] weights, double mean, double variance) {
    int count = knots.length;
    logs = new double[count];
    shares = new double[count];
    byMean = new double[count];
    bySd = new double[count];
    double sd = Math.max(LEAST_SD, Math.sqrt(variance));
    double logSd = Math.log(sd);
    logs[0] = Double.NEGATIVE_INFINITY;
    Marginal.Value last = new Marginal.Value(logs[0], 0, 0);
    double sum = 0;
    double sumByMean = 0;
    double sumBySd = 0;
    for (int i = 1; i < count; i++) {
      Marginal.Value next = logShortfall((knots[i] - mean) / sd);
      double below = Math.min(1, Math.exp(last.value() - next.value()));
      sum = below * sum + weights[i] * (1 - below);
      sumByMean = below * sumByMean + weights[i] * (next.byMean() - below * last.byMean());
      sumBySd = below * sumBySd + weights[i] * (next.bySd() - below * last.bySd());
      logs[i] = logSd + next.value() + Math.log(sum);
      byMean[i] = sumByMean / sum / sd;
      bySd[i] = sumBySd / sum / sd;
      last = next;
    }
    for (int i = 1; i < count; i++) {
      shares[i] = Math.exp(logs[i] - logs[count - 1]);
    }
  }

  /** log(ψ/σ), and σ times the derivatives of log ψ. */
  private static Marginal.Value logShortfall(double z) {
    if (z > CERTAIN) {
      return new Marginal.Value(Math.log(z), -1 / z, 0);
    }
    double log = NormalTails.logImprovement(z);
    // ψ/σ = zΦ + φ gives Φ from φ, which saves an error function except where z is near 0.
    double density =
        z < -1 ? NormalTails.densityOverImprovement(z) : Math.exp(NormalTails.logDensity(z) - log);
    return new Marginal.Value(
        log, Math.abs(z) > 1 ? (density - 1) / z : -NormalTails.improvementSlope(z), density);
  }

  double log(int knot) {
    return logs[knot];
  }

  /** Ψ at the lower knot over Ψ at the upper one. */
  double ratio(int lower, int upper) {
    return Math.min(
        1,
        shares[upper] > REPRESENTABLE
            ? shares[lower] / shares[upper]
            : Math.exp(logs[lower] - logs[upper]));
  }

  /** The derivative of log Ψ by the mean. */
  double byMean(int knot) {
    return byMean[knot];
  }

  /** The same by the standard deviation. */
  double bySd(int knot) {
    return bySd[knot];
  }
}
