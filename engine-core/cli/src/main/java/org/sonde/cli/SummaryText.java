package org.sonde.cli;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.YamlWriter;

/** A study's summary in plain words. */
final class SummaryText {
  private static final int MOST_LISTED = 20;
  private static final int FAILURES_LISTED = 3;

  private final Summary summary;
  private final Tree tree;
  private final List<String> lines = new ArrayList<>();

  private SummaryText(Summary summary) {
    this.summary = summary;
    this.tree = summary.tree();
  }

  static String of(Summary summary) {
    SummaryText text = new SummaryText(summary);
    text.spending();
    text.unfinished();
    text.answers();
    text.tree.texts("warnings").forEach(warning -> text.lines.add("Warning: " + warning));
    text.files();
    return String.join("\n", text.lines);
  }

  /** Such as {@code a = 1.5, b = 2}. */
  static String values(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + " = "
                    + Numbers.rounded(((Number) entry.getValue()).doubleValue(), 6))
        .collect(Collectors.joining(", "));
  }

  private void spending() {
    Tree runs = tree.tree("runs");
    lines.add(
        "Study "
            + tree.text("name")
            + ": "
            + summary.status()
            + (tree.has("owner") ? " (" + tree.text("owner") + ")" : "")
            + (tree.has("message") ? ": " + tree.text("message") : ""));
    String others =
        Stream.of("pending", "imported", "validation")
            .filter(kind -> runs.integer(kind) > 0)
            .map(
                kind ->
                    runs.integer(kind)
                        + " "
                        + (kind.equals("validation")
                            ? "more for validation"
                            : kind.equals("imported") ? "of them imported" : kind))
            .map(", "::concat)
            .collect(Collectors.joining());
    Tree budget = tree.tree("budget");
    lines.add(
        "Runs: "
            + runs.integer("ok")
            + " ok, "
            + runs.integer("failed")
            + " failed"
            + others
            + ". Cost: "
            + Numbers.rounded(tree.number("cost"), 6)
            + (budget.entries().isEmpty()
                ? ""
                : ", of a budget of " + YamlWriter.inline(budget.entries()))
            + ".");
    if (summary.problem().levels().size() > 1) {
      tree.tree("levels")
          .entries()
          .forEach(
              (name, value) -> {
                Tree level = Tree.of(value);
                lines.add(
                    "  "
                        + name
                        + ": "
                        + Words.count(level.integer("runs"), "run")
                        + ", cost "
                        + Numbers.rounded(level.number("cost"), 6)
                        + (tree.number("cost") > 0
                            ? " (" + percent(level.number("cost") / tree.number("cost")) + ")"
                            : "")
                        + contribution(name));
              });
    }
    Tree seconds = tree.tree("seconds");
    lines.add(
        "Time: "
            + Numbers.span(seconds.number("simulator"))
            + " in the simulator, "
            + Numbers.span(seconds.number("engine"))
            + " in the engine.");
  }

  private String contribution(String level) {
    if (!tree.has("contribution")) {
      return "";
    }
    return tree.tree("contribution").entries().values().stream()
        .map(Tree::of)
        .filter(factors -> factors.entries().containsKey(level))
        .map(factors -> factors.number(level))
        .max(Double::compare)
        .map(
            factor ->
                "; without them the predicted error would be "
                    + Numbers.rounded(factor, 2)
                    + " times as large")
        .orElse("");
  }

  private void unfinished() {
    tree.trees("pending").stream()
        .filter(run -> !run.text("state").equals("queued"))
        .limit(MOST_LISTED)
        .forEach(
            run ->
                lines.add(
                    "  run "
                        + run.integer("run")
                        + " "
                        + run.text("state")
                        + (run.text("message").isEmpty() ? "" : ": " + run.text("message"))));
    tree.trees("failures").stream()
        .limit(FAILURES_LISTED)
        .forEach(
            run -> lines.add("  run " + run.integer("run") + " failed: " + run.text("message")));
  }

  private void answers() {
    if (tree.has("best")) {
      Tree best = tree.tree("best");
      lines.add(
          "Best: "
              + values(best.tree("outputs").entries())
              + " at "
              + values(best.tree("inputs").entries())
              + " (run "
              + best.integer("run")
              + ").");
    }
    figure(tree.entries().get("excursion"), "volume")
        .ifPresent(
            volume ->
                lines.add(
                    "Excursion: "
                        + summary.problem().goal().output()
                        + " exceeds the threshold on "
                        + percent(volume)
                        + " of the inputs' domain."));
    byOutput("validation").forEach(this::accuracy);
    byOutput("sensitivity")
        .forEach(
            (output, indices) -> {
              if (Tree.of(indices).entries().get("total") instanceof Map<?, ?> total
                  && !total.isEmpty()) {
                lines.add(
                    "Inputs that matter most to "
                        + output
                        + " (total share of its variance): "
                        + total.keySet().stream()
                            .map(Object::toString)
                            .sorted(
                                Comparator.comparingDouble(
                                    input -> -figure(total, input).orElse(0)))
                            .limit(5)
                            .map(input -> input + " " + percent(figure(total, input).orElse(0)))
                            .collect(Collectors.joining(", "))
                        + ".");
              }
            });
  }

  private void accuracy(String output, Object result) {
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

  private void files() {
    List<String> present =
        Stream.of("report.html", "emulator.json", "runs.csv", "summary.json")
            .filter(name -> Files.exists(summary.folder().resolve(name)))
            .toList();
    lines.add("Files in " + summary.folder() + ": " + String.join(", ", present));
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

  private static String percent(double share) {
    return Numbers.rounded(100 * share, share < 0.1 ? 2 : 3) + "%";
  }
}
