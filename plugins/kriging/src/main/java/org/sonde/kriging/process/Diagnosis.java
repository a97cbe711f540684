package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.model.Observations;

/** The warnings of a conditioned process about its own data at one level. */
public final class Diagnosis {
  /** With fewer top-level runs than this, the user is warned that the error bars are a guess. */
  private static final int FEWEST_RUNS = 3;

  /**
   * A noise-free model should interpolate. If the nugget lets it miss a run by this share of the
   * data's standard deviation, the user is told to estimate the noise.
   */
  private static final double CONTRADICTION = 1e-2;

  private Diagnosis() {}

  /** A warning if the top-level runs are too few or too alike to set error bars. */
  public static Optional<String> ofTopRuns(Observations runs) {
    String output = "'" + runs.output() + "'";
    if (runs.size() < FEWEST_RUNS) {
      return Optional.of(
          (runs.size() == 0
                  ? "No top-level run has"
                  : runs.size() == 1
                      ? "Only one top-level run has"
                      : "Only two top-level runs have")
              + " given "
              + output
              + ", so its error bars are a guess.");
    }
    if (Arrays.stream(runs.values()).allMatch(value -> value == runs.values()[0])) {
      return Optional.of(
          "Every run gave the same "
              + output
              + ", so the emulator is constant and its error bars are a guess; check that the simulator reads its inputs.");
    }
    return Optional.empty();
  }

  static List<String> warnings(Conditioned process, int level) {
    return Stream.concat(
            ofTopRuns(process.observations().atLevel(level)).stream(),
            ofNoise(process, level).stream())
        .toList();
  }

  private static List<String> ofNoise(Conditioned process, int level) {
    String output = "'" + process.observations().output() + "'";
    if (process.gram().prior.noises()[level] == 0 && contradicted(process, level)) {
      return List.of(
          "The data for "
              + output
              + " contradict a noise-free model: runs at nearly the same point differ. Set the surrogate's noise to estimate.");
    }
    if (process.settings().noise() == Settings.Noise.AUTO
        && process.gram().sites().disagreeAt(level)) {
      return List.of(ofFoundNoise(process.observations().output()));
    }
    return List.of();
  }

  /** The warning for an output whose replicates differ, where nobody had said that it is noisy. */
  public static String ofFoundNoise(String output) {
    return "The data for '"
        + output
        + "' contradict a noise-free model, so their noise was estimated; set the surrogate's noise to estimate if that is expected.";
  }

  private static boolean contradicted(Conditioned process, int level) {
    Gram gram = process.gram();
    Sites sites = gram.sites();
    return sites.disagreeAt(level)
        || IntStream.range(0, sites.size())
            .anyMatch(
                i ->
                    sites.levels()[i] == level
                        && Math.abs(process.regression().weights()[i])
                                * gram.nugget
                                * gram.prior.covariance(sites.points()[i], level, level)
                            > CONTRADICTION * gram.trend.scale()
                        && process.settings().nugget().orElse(0.0) < 1e-9);
  }
}
