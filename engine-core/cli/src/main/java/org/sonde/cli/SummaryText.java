package org.sonde.cli;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.goal.Verdict;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.YamlWriter;

/** How a study stands, in plain words. */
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
    text.status();
    Verdict.FINDING.in(text.tree.entries()).ifPresent(text::verdict);
    text.lines.addAll(AnswerText.errors(summary));
    text.models();
    text.spending();
    text.unfinished();
    text.lines.addAll(AnswerText.lines(summary));
    text.tree.texts("warnings").forEach(warning -> text.lines.add("Warning: " + warning));
    text.files();
    return String.join("\n", text.lines);
  }

  private void status() {
    lines.add(
        "Study "
            + tree.text("name")
            + ": "
            + summary.status()
            + (tree.has("owner") ? " (" + tree.text("owner") + ")" : "")
            + (tree.has("message") ? ": " + tree.text("message") : ""));
  }

  private void verdict(Verdict verdict) {
    lines.add(verdict.headline());
    verdict.details().forEach(detail -> lines.add("  " + detail));
    lines.add("Verdict: " + Words.kebab(verdict.grade().name()) + ".");
    verdict.reasons().forEach(reason -> lines.add("  " + reason));
    verdict.next().forEach(step -> lines.add("Next: " + step));
  }

  /** A single model on the output's own scale needs no word. */
  private void models() {
    Tree models = tree.has("models") ? tree.tree("models") : new Tree();
    for (String output : summary.problem().outputs()) {
      Tree model = models.has(output) ? models.tree(output) : new Tree();
      if (model.has("average")) {
        List<Tree> members = model.trees("average");
        List<String> warped = members.get(0).texts("warped-inputs");
        lines.add(
            "Model of %s: %s%s on a %s scale%s%s."
                .formatted(
                    output,
                    members.size() == 1 ? "" : "an average of " + members.size() + ", led by ",
                    members.get(0).text("kernel"),
                    model.text("scale"),
                    warped.isEmpty() ? "" : ", with " + String.join(", ", warped) + " warped",
                    Boolean.TRUE.equals(members.get(0).get("top-level-alone"))
                        ? ", of the top level alone"
                        : ""));
      } else if ("log".equals(model.entries().get("scale"))) {
        lines.add("Model of " + output + ": on a log scale.");
      }
    }
  }

  private void spending() {
    Tree runs = tree.tree("runs");
    String others =
        Stream.of("excluded", "pending", "imported", "validation")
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
                            ? " ("
                                + AnswerText.percent(level.number("cost") / tree.number("cost"))
                                + ")"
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
    Tree byOutput = tree.tree("contribution");
    return byOutput.entries().keySet().stream()
        .filter(output -> byOutput.tree(output).entries().containsKey(level))
        .max(Comparator.comparingDouble(output -> byOutput.tree(output).number(level)))
        .map(
            output ->
                "; without them the predicted error of "
                    + Words.quote(output)
                    + " would be "
                    + Numbers.rounded(byOutput.tree(output).number(level), 2)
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

  private void files() {
    List<String> present =
        Stream.of(
                "report.html",
                "emulator.json",
                "front.csv",
                "posterior.csv",
                "runs.csv",
                "summary.json")
            .filter(name -> Files.exists(summary.folder().resolve(name)))
            .toList();
    lines.add("Files in " + summary.folder() + ": " + String.join(", ", present));
  }
}
