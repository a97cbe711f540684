package org.sonde.kriging.process;

import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;

/** Predicts each run from all the others, by the diagonal of one inverse: σ²ᵢ = 1/Pᵢᵢ. */
final class LeaveOneOut {
  /**
   * Caps a leave-one-out variance at this multiple of the prior variance. It would be infinite for
   * a run that alone determines a trend coefficient.
   */
  private static final double WIDEST = 100;

  private LeaveOneOut() {}

  static Prediction of(Conditioned process, int level) {
    Gram gram = process.gram();
    Sites sites = gram.sites();
    Observations data = process.observations();
    double[] precision = gram.precisionDiagonal();
    double[] values = process.values();
    int[] chosen = IntStream.range(0, data.size()).filter(i -> data.levels()[i] == level).toArray();
    Prediction result = new Prediction(new double[chosen.length], new double[chosen.length]);
    for (int k = 0; k < chosen.length; k++) {
      int site = sites.siteOf()[chosen[k]];
      double prior =
          gram.prior.covariance(sites.points()[site], level, level) + gram.noiseOfMeans[site];
      double variance = 1 / Math.max(precision[site], 1 / (WIDEST * prior));
      double mean = values[site] - process.regression().weights()[site] * variance;
      int others = sites.counts()[site] - 1;
      double noise = gram.noiseOfMeans[site] * sites.counts()[site];
      if (others > 0 && noise > 0) {
        // The whole site was left out, so bring its other replicates back.
        double latent = Math.max(0, variance - gram.noiseOfMeans[site]);
        double othersMean =
            values[site] + (sites.means()[site] - data.values()[chosen[k]]) / others;
        double weight = latent / (latent + noise / others);
        mean += weight * (othersMean - mean);
        variance = (1 - weight) * latent + noise;
      }
      result.means()[k] = mean;
      result.variances()[k] = variance;
    }
    return result;
  }
}
