package org.sonde.goals.relaxed;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Settings;
import org.sonde.kriging.process.Sites;

/**
 * The noise variance, as in the paper's Appendix G: an unrelaxed process learns it from the runs in
 * the range of interest, and the relaxed ones hold it fixed. A joint fit would underestimate it,
 * since relaxed values have no noise.
 *
 * @param process the plain process's hyperparameters
 * @param runs how many runs there were when it was fitted
 */
record NoiseFit(double variance, Parameters process, int runs) {
  /**
   * While no noise has been found and no run is replicated, it is fitted again only when the runs
   * have grown by this factor.
   */
  private static final double GROWTH = 1.12;

  /**
   * The range of interest extends at least this many noise standard deviations. A narrower one
   * would truncate the noise, and so underestimate it.
   */
  private static final double LEAST_RADIUS_IN_SDS = 6;

  static NoiseFit read(Parameters saved) {
    return saved
        .find("variance")
        .map(
            variance ->
                new NoiseFit(
                    variance[0],
                    Bookkeeping.part(saved, "process"),
                    (int) Bookkeeping.get(saved, "runs")[0]))
        .orElse(new NoiseFit(0, Parameters.NONE, 0));
  }

  Parameters write() {
    return Parameters.NONE
        .with("variance", variance)
        .with("_runs", runs)
        .withPart("_process", process);
  }

  /** The least radius of the range of interest, given this noise. */
  double leastRadius() {
    return LEAST_RADIUS_IN_SDS * Math.sqrt(variance);
  }

  /**
   * Fits again to the runs within the radius of the target values, and to at least the nearest 3d +
   * 6 sites.
   */
  NoiseFit refitted(
      Settings settings,
      Observations data,
      double[] distances,
      double radius,
      RandomGenerator random) {
    if (settings.noise() == Settings.Noise.NONE) {
      return new NoiseFit(settings.noiseVariance(), Parameters.NONE, 0);
    }
    Sites sites = Sites.pool(data);
    if (variance == 0 && data.size() < GROWTH * runs && sites.size() == data.size()) {
      return this;
    }
    // A site's replicates are kept or left out together, which keeps their scatter whole.
    double[] bySite = new double[sites.size()];
    for (int i = 0; i < distances.length; i++) {
      bySite[sites.siteOf()[i]] += distances[i] / sites.counts()[sites.siteOf()[i]];
    }
    int fewest = 3 * settings.domain().dimension() + 6;
    double limit =
        Math.max(
            Math.max(radius, leastRadius()),
            Arrays.stream(bySite).sorted().limit(fewest).max().orElse(0));
    Observations near = data.where(i -> bySite[sites.siteOf()[i]] <= limit);
    GaussianProcess plain = new GaussianProcess(settings);
    Parameters fitted = plain.fit(near, process, random);
    return new NoiseFit(GaussianProcess.noiseVariance(fitted), fitted, data.size());
  }

  /** The processes that hold this noise fixed. */
  CandidateProcesses fixedIn(Settings settings) {
    return new CandidateProcesses(settings, variance);
  }
}
