package org.sonde.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.Phrases;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Problem;

/** What a page says about a study without computing anything. */
final class Facts {
  private Facts() {}

  /**
   * A page gets passed around, so it leaves out the simulator's commands, paths and environment.
   */
  static Fields of(Problem problem, Entry summary) {
    Goal goal = problem.goal();
    Entry workflow = summary.at("workflow");
    Fields method =
        new Fields()
            .with("seed", workflow.at("seed").text())
            .with("simulator", workflow.at("simulator", "use").value())
            .with("budget", workflow.at("budget").value())
            .with("surrogate", workflow.at("surrogate").value())
            .with("pipeline", workflow.at("pipeline").value());
    boolean below = workflow.at("goal", "side").text().equals("below");
    return new Fields()
        .with("threshold", (below ? goal.contour() : goal.threshold()).orElse(Double.NaN))
        .with("side", below ? -1 : 1)
        .with(
            "inputs",
            IntStream.range(0, problem.domain().dimension())
                .mapToObj(k -> input(problem.domain(), k))
                .toList())
        .with("equalities", problem.domain().hasEqualities())
        .with("levels", problem.levels().stream().map(level -> level(level, summary)).toList())
        .with("best", summary.at("best", "run").value())
        .with("excluded", summary.at("runs", "excluded").number().orElse(0))
        .with("seconds", summary.at("seconds").value())
        .with("provenance", summary.at("provenance").value())
        .with("method", method);
  }

  private static Fields input(Domain domain, int index) {
    Input input = domain.inputs().get(index);
    boolean log = domain.axis(index).logarithmic();
    return new Fields()
        .with("name", input.name())
        .with("unit", input.unit())
        .with("log", log)
        .with("choices", domain.axis(index).choices());
  }

  private static Fields level(Level level, Entry summary) {
    return new Fields()
        .with("name", level.name())
        .with("spent", summary.at("levels", level.name()).value());
  }

  /** The line under the study's name. */
  static String line(Problem problem, Entry summary, String status) {
    ToLongFunction<String> runs = key -> (long) summary.at("runs", key).number().orElse(0);
    long ended = runs.applyAsLong("ok") + runs.applyAsLong("failed") + runs.applyAsLong("excluded");
    List<String> parts = new ArrayList<>(List.of(status, Phrases.count(ended, "run")));
    Stream.of("failed", "excluded", "pending", "imported")
        .filter(key -> runs.applyAsLong(key) > 0)
        .forEach(key -> parts.add(runs.applyAsLong(key) + " " + key));
    parts.add(
        "cost "
            + Phrases.number(summary.at("cost").number().orElse(0), 6)
            + problem.budget().cost().map(limit -> " of " + Phrases.number(limit, 6)).orElse(""));
    return String.join(" · ", parts);
  }
}
