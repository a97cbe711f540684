package org.sonde.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Results;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;

/** A study's results as its goal sees them. The errors are estimated when first asked for. */
public final class Assessment implements Results {
  private final Study study;
  private final List<Run> runs;
  private final Map<String, Posterior> posteriors;
  private final List<Run> trueRuns;
  private @Nullable Map<String, ErrorEstimate> errors;

  /**
   * Of posteriors that were fitted to these runs.
   *
   * @param trueRuns top-level runs that they were not fitted to; there may be none
   */
  public Assessment(
      Study study, List<Run> runs, Map<String, Posterior> posteriors, List<Run> trueRuns) {
    this.study = study;
    this.runs = runs;
    this.posteriors = posteriors;
    this.trueRuns = trueRuns;
  }

  /** The training and imported runs that have ended. */
  public static List<Run> fittedRuns(Study study) {
    return study.runs().stream()
        .filter(
            run -> run.status() != Run.Status.PENDING && run.purpose() != Run.Purpose.VALIDATION)
        .toList();
  }

  @Override
  public Problem problem() {
    return study.problem();
  }

  @Override
  public List<Run> runs() {
    return runs;
  }

  @Override
  public Map<String, Posterior> posteriors() {
    return posteriors;
  }

  @Override
  public Map<String, ErrorEstimate> errors() {
    if (errors == null) {
      Map<String, ErrorEstimate> found = new LinkedHashMap<>();
      posteriors.forEach(
          (output, posterior) ->
              ErrorGrading.of(this, posterior, trueRuns)
                  .ifPresent(error -> found.put(output, error)));
      errors = found;
    }
    return errors;
  }

  @Override
  public RandomGenerator random(String purpose) {
    return study.random(purpose);
  }
}
