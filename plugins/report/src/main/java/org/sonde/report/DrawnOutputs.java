package org.sonde.report;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.sonde.analysis.Assessment;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;

/**
 * What the emulators say about the outputs that a page draws.
 *
 * @param outputs those that the goal needs, then the rest
 * @param trueRuns what they were checked against; empty for leave-one-out
 * @param views in the outputs' order, for those that have an emulator
 */
record DrawnOutputs(
    List<String> outputs, List<Run> trueRuns, Assessment results, Map<String, OutputView> views) {
  private static final int MOST_OUTPUTS = 12;

  static DrawnOutputs of(Report report, Study study, Notes notes) {
    Problem problem = study.problem();
    List<Run> trueRuns = trueRuns(report, study, notes);
    List<String> outputs = outputs(problem, notes);
    Map<String, Posterior> posteriors =
        notes.attempt("emulator", () -> study.posteriors(report.surrogate(), 1)).orElse(Map.of());
    Assessment results =
        new Assessment(
            study, report.surrogate(), Assessment.fittedRuns(study), posteriors, trueRuns);
    Map<String, OutputView> views = new LinkedHashMap<>();
    for (String output : outputs) {
      Posterior posterior = posteriors.get(output);
      if (posterior != null && CurvePosterior.of(posterior).isEmpty()) {
        Supplier<OutputView> examine =
            () -> {
              posterior.warnings().forEach(notes::add);
              posterior.notes().forEach(notes::add);
              return OutputView.of(results, posterior, trueRuns);
            };
        notes
            .attempt("emulator of " + output, examine)
            .ifPresent(found -> views.put(output, found));
      }
    }
    return new DrawnOutputs(outputs, trueRuns, results, views);
  }

  private static List<String> outputs(Problem problem, Notes notes) {
    Set<String> all = new LinkedHashSet<>(List.of(problem.goal().output()));
    all.addAll(problem.goal().required());
    all.addAll(problem.outputs());
    if (all.size() > MOST_OUTPUTS) {
      notes.add("This page draws the first %s of %s outputs.".formatted(MOST_OUTPUTS, all.size()));
    }
    return all.stream().limit(MOST_OUTPUTS).toList();
  }

  /** The validation runs, or else the last table that a step validates against. */
  private static List<Run> trueRuns(Report report, Study study, Notes notes) {
    List<Run> fresh =
        study.runs().stream()
            .filter(run -> run.purpose() == Run.Purpose.VALIDATION && run.status() == Run.Status.OK)
            .toList();
    if (!fresh.isEmpty()) {
      return fresh;
    }
    return study
        .validationTable()
        .flatMap(table -> notes.attempt("table of true values", () -> report.tables().apply(table)))
        .orElse(List.of());
  }
}
