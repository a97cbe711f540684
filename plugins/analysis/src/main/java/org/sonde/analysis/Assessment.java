package org.sonde.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sonde.analysis.error.Coverage;
import org.sonde.analysis.error.ErrorGrading;
import org.sonde.analysis.error.Evidence;
import org.sonde.analysis.error.TrueError;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;

/** A study's results as its goal sees them. The errors are estimated when first asked for. */
public final class Assessment implements Results {
  private final Study study;
  private final Surrogate surrogate;
  private final List<Run> runs;
  private final Map<String, Posterior> posteriors;
  private final List<Run> trueRuns;
  private final Map<String, Optional<TrueError>> trueErrors = new HashMap<>();
  private @Nullable Map<String, ErrorEstimate> errors;

  /**
   * Of posteriors that were fitted to these runs.
   *
   * @param trueRuns top-level runs that they were not fitted to; there may be none
   */
  public Assessment(
      Study study,
      Surrogate surrogate,
      List<Run> runs,
      Map<String, Posterior> posteriors,
      List<Run> trueRuns) {
    this.study = study;
    this.surrogate = surrogate;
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
      Coverage coverage = coverage();
      posteriors.forEach(
          (output, posterior) ->
              trueError(output)
                  .ifPresent(
                      error ->
                          found.put(
                              output,
                              new ErrorGrading(evidence(posterior), error).stated(coverage))));
      found.replaceAll(
          (output, error) ->
              Census.of(this, List.of(output)).map(census -> census.confirm(error)).orElse(error));
      errors = found;
    }
    return errors;
  }

  @Override
  public RandomGenerator random(String purpose) {
    return study.random(purpose);
  }

  /** The figures behind an output's entry in {@link #errors}; empty if nothing can check it. */
  public Optional<TrueError> trueError(String output) {
    return trueErrors.computeIfAbsent(output, this::estimate);
  }

  private Optional<TrueError> estimate(String output) {
    try {
      return Optional.ofNullable(posteriors.get(output))
          .flatMap(posterior -> TrueError.of(evidence(posterior)))
          .filter(error -> Double.isFinite(error.rmse() + error.factor()));
    } catch (UnsupportedOperationException cannotLeaveOut) {
      return Optional.empty();
    }
  }

  /** All that can test one of its posteriors. */
  public Evidence evidence(Posterior posterior) {
    return new Evidence(study, surrogate, posterior, runs, trueRuns);
  }

  Coverage coverage() {
    return Coverage.of(problem().domain(), runs);
  }

  /** The goal's answer, with the doubts that hold for any goal. */
  public Answer answer(StudyGoal goal) {
    Answer answer = goal.answer(this);
    Verdict verdict =
        Optional.of(problem().goal())
            .filter(needs -> !needs.objectives().isEmpty())
            .flatMap(needs -> Census.of(this, needs.required()))
            .map(census -> census.confirm(answer.verdict()))
            .orElseGet(() -> coverage().appliedTo(answer.verdict()));
    return new Answer(verdict, answer.entries(), answer.files());
  }
}
