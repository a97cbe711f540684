package org.sonde.goals.relaxed;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Settings;
import org.sonde.kriging.process.Sites;

/**
 * The noise of Appendix G: a plain process learns it from the runs of interest, and the relaxed
 * ones then hold it fixed. Fitted together with them it would come out too small, since relaxed
 * values have none.
 *
 * @param process the plain process's hyperparameters
 * @param runs how many runs there were when it was fitted
 */
record NoiseFit(double variance, Parameters process, int runs) {
  /** Noise that has not shown is looked for again whenever the runs have grown by this factor. */
  private static final double GROWTH = 1.12;

  /**
   * Cutting the runs off closer than this many standard deviations would hide part of the noise.
   */
  private static final double WHOLE = 6;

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

  /** The narrowest range of interest that the noise leaves meaningful. */
  double leastReach() {
    return WHOLE * Math.sqrt(variance);
  }

  /** Fits again to the runs whose distance from the focus is within the reach. */
  NoiseFit refitted(
      Settings settings,
      Observations data,
      double[] distances,
      double reach,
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
      bySite[sites.owners()[i]] += distances[i] / sites.counts()[sites.owners()[i]];
    }
    int fewest = 3 * settings.domain().dimension() + 6;
    double limit =
        Math.max(
            Math.max(reach, leastReach()),
            Arrays.stream(bySite).sorted().limit(fewest).max().orElse(0));
    Observations near = data.where(i -> bySite[sites.owners()[i]] <= limit);
    GaussianProcess plain = new GaussianProcess(settings);
    Parameters fitted = plain.fit(near, process, random);
    return new NoiseFit(fitted.get("noise")[0], fitted, data.size());
  }

  /** The processes that hold this noise fixed. */
  CandidateProcesses fixedIn(Settings settings) {
    return new CandidateProcesses(settings, variance);
  }
}
