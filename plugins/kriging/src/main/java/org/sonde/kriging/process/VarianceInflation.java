package org.sonde.kriging.process;

import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Spectral;
import org.sonde.kriging.kernel.Blend;

/**
 * Allows for the hyperparameters being estimates. Taken as known they give bands that are too
 * narrow: the more so the fewer runs there are for each, and most for a kernel that rules out any
 * roughness.
 */
final class VarianceInflation {
  /** Over test functions, errors were about √2 times the bands unless the smoothness was finite. */
  private static final double FOR_ANALYTIC_KERNELS = 2;

  private VarianceInflation() {}

  /** The factor on each level's variance. */
  static double[] of(Settings settings, Sites sites, Estimate estimate) {
    List<Correlation> correlations = estimate.prior(settings, Prior.EVEN_NOISE).correlations();
    // Against real noise a wider prior would change how much the mean smooths.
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
