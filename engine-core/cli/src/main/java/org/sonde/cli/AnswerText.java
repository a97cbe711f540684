package org.sonde.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Verdict;
import org.sonde.api.problem.Goal;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** What a study has found, in plain words. */
final class AnswerText {
  private final Summary summary;
  private final Tree tree;
  private final List<String> lines = new ArrayList<>();

  private AnswerText(Summary summary) {
    this.summary = summary;
    this.tree = summary.tree();
  }

  static List<String> lines(Summary summary) {
    AnswerText text = new AnswerText(summary);
    text.answers();
    return text.lines;
  }

  /** How wrong each output's emulator is. */
  static List<String> errors(Summary summary) {
    Map<String, ErrorEstimate> errors = ErrorEstimate.FINDING.eachIn(summary.tree().entries());
    List<String> lines = new ArrayList<>();
    for (String output : summary.problem().outputs()) {
      ErrorEstimate error = errors.get(output);
      if (error != null) {
        lines.add(
            "Emulator of %s: %s. Typical error (RMSE) %s, likely %s to %s%s."
                .formatted(
                    output,
                    Words.kebab(error.grade().name()),
                    summary.problem().output(output).withUnit(Numbers.rounded(error.rmse(), 2)),
                    Numbers.rounded(error.interval().get(0), 2),
                    Numbers.rounded(error.interval().get(1), 2),
                    error.relative().isPresent()
                        ? "; that is "
                            + percent(error.relative().getAsDouble())
                            + " of the output's spread"
                        : ""));
      }
    }
    if (!lines.isEmpty() && !summary.problem().goal().global()) {
      lines.add("  That is over all the inputs. This goal needs accuracy only near its answer.");
    }
    return lines;
  }

  /** Such as {@code a = 1.5, b = 2}. */
  static String values(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + " = "
                    + (entry.getValue() instanceof Number number
                        ? Numbers.rounded(number.doubleValue(), 6)
                        : entry.getValue()))
        .collect(Collectors.joining(", "));
  }

  private void answers() {
    if (tree.has("best")) {
      lines.add("Best: " + run(tree.tree("best")));
    }
    if (summary.problem().goal().hasFront()) {
      front();
    }
    // A journal of release 0.1.0 has no verdict to say this, and only the raw errors.
    figure(tree.has(Verdict.FINDING.key()) ? null : tree.entries().get("excursion"), "volume")
        .ifPresent(
            volume ->
                lines.add(
                    "Excursion: "
                        + summary.problem().goal().output()
                        + " exceeds the threshold on "
                        + percent(volume)
                        + " of the inputs' domain."));
    if (!tree.has(ErrorEstimate.FINDING.key())) {
      byOutput("validation").forEach(this::accuracy);
    }
    byOutput("sensitivity")
        .forEach(
            (output, indices) -> {
              influence(output, Tree.of(indices), "total", "total share of its variance");
              influence(output, Tree.of(indices), "shapley", "Shapley effects");
            });
  }

  private void influence(String output, Tree indices, String key, String meaning) {
    if (indices.entries().get(key) instanceof Map<?, ?> shares && !shares.isEmpty()) {
      lines.add(
          "Inputs that matter most to %s (%s): %s."
              .formatted(
                  output,
                  meaning,
                  shares.keySet().stream()
                      .map(Object::toString)
                      .sorted(Comparator.comparingDouble(input -> -figure(shares, input).orElse(0)))
                      .limit(5)
                      .map(input -> input + " " + percent(figure(shares, input).orElse(0)))
                      .collect(Collectors.joining(", "))));
    }
  }

  private void front() {
    List<Tree> front = tree.trees("front");
    if (front.isEmpty()) {
      return;
    }
    lines.add(
        "Front: %s. Hypervolume %s, from %s."
            .formatted(
                Words.count(front.size(), "run"),
                Numbers.rounded(tree.number("hypervolume"), 6),
                values(tree.tree("reference").entries())));
    for (Goal.Objective objective : summary.problem().goal().objectives()) {
      Tree end =
          Collections.min(
              front,
              Comparator.comparingDouble(
                  run -> objective.sign() * run.tree("outputs").number(objective.output())));
      lines.add("  Best " + objective.output() + ": " + run(end));
    }
  }

  private static String run(Tree run) {
    return "%s at %s (run %s)."
        .formatted(
            values(run.tree("outputs").entries()),
            values(run.tree("inputs").entries()),
            run.integer("run"));
  }

  private void accuracy(String output, Object result) {
    if (saysNothingOfTheOptimum(output, Tree.of(result))) {
      return;
    }
    figure(result, "rmse")
        .ifPresent(
            rmse -> {
              StringBuilder line =
                  new StringBuilder(
                      "Emulator of "
                          + output
                          + ": typical error (RMSE) "
                          + Numbers.rounded(rmse, 3));
              figure(result, "relative-rmse")
                  .ifPresent(
                      share ->
                          line.append(", or ")
                              .append(percent(share))
                              .append(" of the output's spread"));
              figure(result, "coverage95")
                  .ifPresent(
                      share ->
                          line.append("; its 95% bands hold ")
                              .append(percent(share))
                              .append(" of the true values"));
              figure(result, "points")
                  .ifPresent(
                      points ->
                          line.append(" (")
                              .append(
                                  Tree.of(result).entries().getOrDefault("method", "validation"))
                              .append(", ")
                              .append(Words.count((long) points, "point"))
                              .append(')'));
              lines.add(line + ".");
            });
  }

  /** An optimiser's emulator may be far off where values are poor, and is none the worse for it. */
  private boolean saysNothingOfTheOptimum(String output, Tree validation) {
    return summary.problem().goal().objectives().stream()
            .anyMatch(objective -> objective.output().equals(output))
        && "leave-one-out".equals(validation.entries().get("method"));
  }

  private Map<String, Object> byOutput(String key) {
    Map<String, Object> found = new LinkedHashMap<>();
    if (tree.entries().get(key) instanceof Map<?, ?> published) {
      summary.problem().outputs().stream()
          .filter(output -> published.get(output) instanceof Map)
          .forEach(output -> found.put(output, published.get(output)));
    }
    return found;
  }

  /** A number that a step may or may not have published. */
  private static OptionalDouble figure(@Nullable Object published, String key) {
    return published instanceof Map<?, ?> map && map.get(key) instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  static String percent(double share) {
    return Numbers.rounded(100 * share, share < 0.1 ? 2 : 3) + "%";
  }
}
