package org.sonde.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;

/** What a page says about a study without computing anything. */
final class Facts {
  private Facts() {}

  /**
   * A page gets passed around, so it leaves out the simulator's commands, paths and environment.
   */
  static Map<String, @Nullable Object> of(Problem problem, Entry summary) {
    Goal goal = problem.goal();
    Entry workflow = summary.at("workflow");
    return Entry.map(
        "goal", goal.kind().name().toLowerCase(Locale.ROOT),
        "threshold", goal.threshold().orElse(Double.NaN),
        "inputs",
            problem.domain().inputs().stream()
                .map(
                    input ->
                        Entry.map(
                            "name",
                            input.name(),
                            "unit",
                            input.unit(),
                            "log",
                            input instanceof Input.Range range && range.log()))
                .toList(),
        "levels",
            problem.levels().stream()
                .map(
                    level ->
                        Entry.map(
                            "name",
                            level.name(),
                            "spent",
                            summary.at("levels", level.name()).value()))
                .toList(),
        "best", summary.at("best", "run").value(),
        "seconds", summary.at("seconds").value(),
        "provenance", summary.at("provenance").value(),
        "method",
            Entry.map(
                "seed",
                workflow.at("seed").text(),
                "simulator",
                workflow.at("simulator", "use").value(),
                "budget",
                workflow.at("budget").value(),
                "surrogate",
                workflow.at("surrogate").value(),
                "pipeline",
                workflow.at("pipeline").value()));
  }

  /** The line under the study's name. */
  static String line(Problem problem, Entry summary, String status) {
    ToDoubleFunction<String> runs = key -> summary.at("runs", key).number().orElse(0);
    List<String> parts =
        new ArrayList<>(
            List.of(
                status,
                Phrases.count(
                    (long) (runs.applyAsDouble("ok") + runs.applyAsDouble("failed")), "run")));
    Stream.of("failed", "pending", "imported")
        .filter(key -> runs.applyAsDouble(key) > 0)
        .forEach(key -> parts.add((long) runs.applyAsDouble(key) + " " + key));
    parts.add(
        "cost "
            + Phrases.number(summary.at("cost").number().orElse(0), 6)
            + problem.budget().cost().map(limit -> " of " + Phrases.number(limit, 6)).orElse(""));
    return String.join(" · ", parts);
  }
}
