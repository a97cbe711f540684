package org.sonde.report;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;

/**
 * What the emulators say about the outputs that a page draws.
 *
 * @param outputs the goal's, the constrained ones, then the rest
 * @param trueRuns what they were checked against; empty for leave-one-out
 * @param findings in the outputs' order, for those that have an emulator
 */
record Examination(List<String> outputs, List<Run> trueRuns, Map<String, Finding> findings) {
  private static final int MOST_OUTPUTS = 12;
  private static final int SURVEY_POINTS = 1024;

  static Examination of(Report report, Study study, Entry summary, Notes notes) {
    Problem problem = study.problem();
    List<Run> trueRuns = trueRuns(report, study, summary, notes);
    List<String> outputs = outputs(problem, notes);
    Map<String, Posterior> posteriors =
        notes.attempt("emulator", () -> study.posteriors(report.surrogate(), 1)).orElse(Map.of());
    double[][] points = problem.domain().spread(SURVEY_POINTS, study.random("report"));
    Map<String, Finding> findings = new LinkedHashMap<>();
    for (String output : outputs) {
      Posterior posterior = posteriors.get(output);
      if (posterior != null) {
        Supplier<Finding> examine =
            () -> {
              posterior.warnings().forEach(notes::add);
              return Finding.of(problem, posterior, trueRuns, points);
            };
        notes
            .attempt("emulator of " + output, examine)
            .ifPresent(found -> findings.put(output, found));
      }
    }
    return new Examination(outputs, trueRuns, findings);
  }

  private static List<String> outputs(Problem problem, Notes notes) {
    Set<String> all = new LinkedHashSet<>(List.of(problem.goal().output()));
    problem.goal().constraints().forEach(constraint -> all.add(constraint.output()));
    all.addAll(problem.outputs());
    if (all.size() > MOST_OUTPUTS) {
      notes.add("This page draws the first %s of %s outputs.".formatted(MOST_OUTPUTS, all.size()));
    }
    return all.stream().limit(MOST_OUTPUTS).toList();
  }

  /** The validation runs, or else the last table that a step validates against. */
  private static List<Run> trueRuns(Report report, Study study, Entry summary, Notes notes) {
    List<Run> fresh =
        study.runs().stream()
            .filter(run -> run.purpose() == Run.Purpose.VALIDATION && run.status() == Run.Status.OK)
            .toList();
    if (!fresh.isEmpty()) {
      return fresh;
    }
    return summary.at("workflow", "pipeline").items().stream()
        .map(step -> step.at("against").text())
        .filter(table -> !table.isEmpty())
        .reduce((earlier, later) -> later)
        .flatMap(table -> notes.attempt("table of true values", () -> report.tables().apply(table)))
        .orElse(List.of());
  }
}
