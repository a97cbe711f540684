package org.sonde.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sonde.analysis.error.ErrorGrading;
import org.sonde.analysis.error.Evidence;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;

/**
 * Publishes how good the emulator and its design are, and the goal's answer.
 *
 * @param surrogate the model that is measured
 * @param emulator the workflow's, which users predict with and so the verdict is about
 * @param table true values; empty for none
 * @param freshRuns how many true values to simulate
 */
record Validate(
    StudyGoal goal, Surrogate surrogate, Surrogate emulator, List<Run> table, int freshRuns)
    implements Step {
  @Override
  public Action next(Study study) {
    // No validation run is ever fitted, so those of any step serve, and none is paid for twice.
    List<Run> fresh =
        study.runs().stream()
            .filter(run -> run.purpose() == Run.Purpose.VALIDATION)
            .filter(run -> run.site().level() == study.problem().topLevel())
            .filter(run -> study.problem().domain().admits(run.site().point()))
            .limit(freshRuns)
            .toList();
    List<Site> sites =
        fresh.size() < freshRuns ? freshSites(study, freshRuns - fresh.size()) : List.of();
    if (!sites.isEmpty()) {
      return new Action.Start(sites, Run.Purpose.VALIDATION);
    }
    if (!study.pending().isEmpty()) {
      return new Action.Await();
    }
    publish(study, freshRuns > 0 ? fresh : table);
    return new Action.Done("");
  }

  @Override
  public boolean simulates() {
    return freshRuns > 0;
  }

  private void publish(Study study, List<Run> trueRuns) {
    Problem problem = study.problem();
    Map<String, Posterior> posteriors = study.posteriors(surrogate, 1);
    Map<String, Object> validation = new LinkedHashMap<>();
    for (String output : problem.outputs()) {
      Posterior posterior = posteriors.get(output);
      if (posterior != null && CurvePosterior.of(posterior).isPresent()) {
        validation.put(
            output,
            new Validation(study, goal, output, posterior)
                .ofCurve(
                    new Evidence(
                        study, surrogate, posterior, Assessment.fittedRuns(study), trueRuns),
                    freshRuns > 0 ? "fresh-runs" : "table"));
      } else if (posterior != null) {
        validation.put(output, judge(study, output, posterior, trueRuns));
      }
    }
    study.publish("validation", validation);
    Contribution.publish(study, surrogate, posteriors);
    Posterior target = posteriors.get(problem.goal().output());
    if (target != null) {
      study.publish("design", DesignDiagnostics.of(problem, target, study.random("design")));
    }
    conclude(study, trueRuns);
  }

  private void conclude(Study study, List<Run> trueRuns) {
    Assessment results =
        new Assessment(
            study, emulator, Assessment.fittedRuns(study), study.posteriors(emulator, 1), trueRuns);
    ErrorEstimate.FINDING.publishEach(study, results.errors());
    results
        .errors()
        .forEach(
            (output, error) -> {
              if (goal.needs().global()
                  && goal.inferredInputs().isEmpty()
                  && (error.grade() == Grade.POOR
                      || error.reasons().contains(ErrorGrading.MAYBE_LUCK))) {
                study.warn(
                    "Do not rely on the emulator of '%s'. %s"
                        .formatted(output, error.reasons().get(0)));
              }
            });
    results.coverage().warning().ifPresent(study::warn);
    Answer answer = results.answer(goal);
    if (!answer.files().isEmpty()) {
      study.publish(Answer.FILES, answer.files().keySet().stream().sorted().toList());
      answer.files().forEach(study::write);
    }
    new TreeMap<>(answer.entries()).forEach(study::publish);
    Verdict.FINDING.publish(study, answer.verdict());
  }

  /** Integer inputs can bring up a point that was already run, and that would prove nothing. */
  private List<Site> freshSites(Study study, int count) {
    Set<Site> known = study.runs().stream().map(Run::site).collect(Collectors.toSet());
    Problem problem = study.problem();
    int drawn = 2 * (count + known.size());
    return Arrays.stream(problem.domain().spread(drawn, study.random("points")))
        .map(point -> new Site(point, problem.topLevel()))
        .filter(site -> !known.contains(site))
        .distinct()
        .limit(count)
        .toList();
  }

  private Map<String, Object> judge(
      Study study, String output, Posterior posterior, List<Run> trueRuns) {
    Validation validation = new Validation(study, goal, output, posterior);
    Observations truth = Observations.of(output, trueRuns);
    if (truth.size() > 0) {
      return validation.against(truth, freshRuns > 0 ? "fresh-runs" : "table");
    }
    if (freshRuns > 0 || !table.isEmpty()) {
      study.warn(
          "There is no new true value of '%s', so it was validated by leave-one-out."
              .formatted(output));
    }
    return validation.byLeaveOneOut();
  }
}
