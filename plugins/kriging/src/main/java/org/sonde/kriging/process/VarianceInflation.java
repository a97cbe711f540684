package org.sonde.kriging.process;

import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Spectral;
import org.sonde.kriging.kernel.Blend;

/**
 * Inflates the process variance to allow for estimated hyperparameters. Plug-in intervals are too
 * narrow, so a noise-free MAP fit with p parameters and n sites multiplies its variance by 1 +
 * 2p/(n − 1): at most 2 for the first level, and 5 for a discrepancy.
 */
final class VarianceInflation {
  /**
   * A further factor for kernels without a finite smoothness, such as the Gaussian. Over test
   * functions their errors were about √2 times what their bands claimed.
   */
  private static final double FOR_ANALYTIC_KERNELS = 2;

  private VarianceInflation() {}

  /** The factor on each level's variance. */
  static double[] of(Settings settings, Sites sites, Estimate estimate) {
    List<Correlation> correlations = estimate.prior(settings, Prior.EVEN_NOISE).correlations();
    // With noise, a larger process variance would change the posterior mean too.
    boolean wanted =
        settings.criterion() == Settings.Criterion.MAP
            && estimate.noises()[settings.levels() - 1] == 0;
    return IntStream.range(0, settings.levels())
        .mapToDouble(
            level -> {
              if (!wanted || settings.kernels().get(level).variance().isPresent()) {
                return 1;
              }
              double fitted = estimate.kernels()[level].length + 1.0;
              return (1
                      + 2
                          * Math.min(
                              fitted / Math.max(1, sites.countAt(level) - 1), level == 0 ? 0.5 : 2))
                  * (rough(correlations.get(level)) ? 1 : FOR_ANALYTIC_KERNELS);
            })
        .toArray();
  }

  /**
   * The same for one model of an average, whose spread already allows for a kernel that is too
   * smooth.
   */
  static double[] inAverage(Settings settings, Sites sites, Estimate estimate) {
    double[] factors = of(settings, sites, estimate);
    if (estimate.noises()[settings.levels() - 1] == 0) {
      factors[0] = FamilyFitter.optimism(estimate.kernels()[0].length, sites.size());
    }
    return factors;
  }

  /** A blend is as rough as its rougher part, even if the other has no spectrum. */
  private static boolean rough(Correlation correlation) {
    return correlation
        .capability(Blend.class)
        .map(blend -> rough(blend.first()) || rough(blend.second()))
        .orElseGet(
            () ->
                correlation
                    .capability(Spectral.class)
                    .filter(kernel -> Double.isFinite(kernel.smoothness()))
                    .isPresent());
  }
}
