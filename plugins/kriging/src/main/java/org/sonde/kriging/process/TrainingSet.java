package org.sonde.kriging.process;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;

/**
 * The pooled training data, with the trend, noise shape and relaxation that stay fixed during a
 * fit.
 *
 * @param samples further samples of the same process, each with its mean at every site
 */
record TrainingSet(
    Settings settings,
    Sites sites,
    Trend trend,
    Function<double[][], double[]> noiseShape,
    Relaxation relaxation,
    List<double[]> samples) {
  static TrainingSet of(
      Settings settings,
      Observations data,
      Function<double[][], double[]> noiseShape,
      Relaxation relaxation) {
    Sites sites = Sites.pool(data);
    return new TrainingSet(
        settings,
        sites,
        new Trend(settings, sites, 1),
        noiseShape,
        relaxation,
        samples(data, sites));
  }

  private static List<double[]> samples(Observations data, Sites sites) {
    double[][] means =
        new double[data.curves().isEmpty() ? 0 : data.curves().get(0).grid().length][sites.size()];
    for (int j = 0; j < means.length; j++) {
      for (int i = 0; i < data.size(); i++) {
        int site = sites.siteOf()[i];
        means[j][site] += data.curves().get(i).values()[j] / sites.counts()[site];
      }
    }
    return List.of(means);
  }

  double leastNugget() {
    return settings.nugget().orElse(Gram.safeNugget(sites.size()));
  }

  Optional<Gram> gram(Estimate estimate) {
    Trend scaled =
        sites.size() > 0 ? trend : new Trend(settings, sites, Math.sqrt(estimate.variances()[0]));
    return Gram.of(estimate.prior(settings, noiseShape), scaled, sites, estimate.nugget());
  }

  /** Whether every value equals its level's centre, so that there is no variation to fit. */
  boolean constant() {
    return IntStream.range(0, sites.size())
        .allMatch(
            i ->
                sites.sumsOfSquares()[i] == 0
                    && sites.means()[i] == trend.centre(sites.levels()[i]));
  }
}
