package org.sonde.sequential;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sonde.analysis.Accuracy;
import org.sonde.analysis.Assessment;
import org.sonde.analysis.error.ErrorGrading;
import org.sonde.analysis.error.Evidence;
import org.sonde.analysis.error.Foresight;
import org.sonde.analysis.error.TrueError;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Residuals;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;

/**
 * The stopping rule of {@code until.error}: for every output, the estimated error less the noise is
 * below a share of the standard deviation, and the runs bear that out.
 */
final class AccuracyTarget {
  /** So many runs must have been predicted beforehand, since a few can be close by chance. */
  private static final int CONFIRMING_RUNS = 5;

  private AccuracyTarget() {}

  static boolean reached(
      double share, Study study, Surrogate surrogate, Map<String, Posterior> posteriors) {
    List<Run> runs = Assessment.fittedRuns(study);
    List<Evidence> outputs =
        posteriors.values().stream()
            .map(posterior -> new Evidence(study, surrogate, posterior, runs, List.of()))
            .toList();
    // The full estimate takes several fits, so every output must pass the quick test first.
    return !outputs.isEmpty()
        && outputs.stream().allMatch(evidence -> foreseen(share, evidence))
        && outputs.stream().allMatch(evidence -> confirmed(share, evidence));
  }

  /** Whether the bands, scaled by how the latest forecasts turned out, are within the share. */
  private static boolean foreseen(double share, Evidence evidence) {
    Posterior posterior = evidence.posterior();
    if (CurvePosterior.of(posterior).isPresent()) {
      // A curve has no forecasts, and its confirmation rests on fits without each run.
      return TrueError.optimistic(evidence).reducibleShare() < share;
    }
    Accuracy latest =
        Foresight.latest(
            Foresight.of(evidence.study(), evidence.runs(), posterior.observations().output()),
            CONFIRMING_RUNS);
    if (latest.size() < CONFIRMING_RUNS
        || posterior.observations().atLevel(evidence.study().problem().topLevel()).size() < 2) {
      return false;
    }
    double surprise =
        Arrays.stream(new Residuals(latest.truth(), latest.prediction()).standardisedSquares())
            .average()
            .orElseThrow();
    TrueError quick = TrueError.optimistic(evidence);
    // A constant output has no spread, and so never counts as converged.
    return quick.reducibleShare()
            * Math.max(1, Math.sqrt(surprise) * quick.claimed() / quick.rmse())
        < share;
  }

  private static boolean confirmed(double share, Evidence evidence) {
    return TrueError.of(evidence)
        .filter(error -> error.reducibleShare() < share)
        .filter(error -> new ErrorGrading(evidence, error).confirmed())
        .isPresent();
  }
}
