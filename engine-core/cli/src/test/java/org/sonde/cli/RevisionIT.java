package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.engine.text.Tree;

/** Runs that the user excludes, corrects or adds, and ranges that change under a study. */
class RevisionIT {
  private static final String BOWL =
      "awk -v x=$x 'BEGIN { printf \"y = %.12g\\n\", 1 + (x - 0.3)^2 }'";

  @TempDir Path folder;

  private Path study() {
    return folder.resolve("study");
  }

  /** Eight runs of a bowl, of which the third gives a marker for "no result". */
  private void studyWithMarker(String closingSteps) {
    Scripts.workflow(
        folder,
        "if [ $run = 3 ]; then echo 'y = -9999'; else " + BOWL + "; fi",
        "goal: minimize\nsurrogate: gp\nbudget: {runs: 8}\npipeline: [{use: sample, points: 8}, refine, "
            + closingSteps
            + "]");
    assertThat(Sonde.run(Scripts.run(folder)).ok().err())
        .contains("-9999 in run 3", "sonde exclude STUDY 3");
  }

  private double predicted(Path source, double x) {
    Path at = Sonde.write(folder.resolve("at.csv"), "x\n" + x + "\n");
    return Sonde.run("predict", source, "--at", at).ok().column("y_mean")[0];
  }

  private double input(int run) {
    return Double.parseDouble(Sonde.runs(study()).get(run - 1).get("x"));
  }

  private Sonde.Result replace(String table) {
    return Sonde.run("tell", study(), Sonde.write(folder.resolve("told.csv"), table), "--replace");
  }

  private Sonde.Result add(String table) {
    return Sonde.run("add", study(), "--at", Sonde.write(folder.resolve("more.csv"), table));
  }

  @Test
  void anExclusionReachesEveryFileAndCanBeUndone() throws IOException {
    studyWithMarker("validate, report");
    List<Map<String, String>> before = Sonde.runs(study());
    double x = input(3);
    // It needs no simulator, as on a machine that the study was copied to.
    Path script = Files.move(folder.resolve("model.sh"), folder.resolve("away"));

    assertThat(Sonde.run("exclude", study(), 3).ok().err())
        .contains("7 ok, 0 failed, 1 excluded")
        .doesNotContain("-9999");
    Tree summary = Sonde.summary(study());
    assertThat(summary.text("status")).isEqualTo("done");
    assertThat(summary.tree("best").integer("run")).isNotEqualTo(3);
    assertThat(summary.tree("validation").tree("y").integer("points")).isEqualTo(7);
    assertThat(summary.number("cost")).isEqualTo(8);
    assertThat(Sonde.runs(study()).get(2))
        .containsEntry("_status", "excluded")
        .containsEntry("y", "-9999");
    assertThat(predicted(study().resolve("emulator.json"), x))
        .isCloseTo(1 + Math.pow(x - 0.3, 2), within(0.01));
    assertThat(Sonde.read(study().resolve("report.html")))
        .contains("excluded 1 run from every fit and answer: 3.")
        .doesNotContain("-9999");

    Sonde.run("exclude", study(), 3, "--undo").ok();
    assertThat(Sonde.runs(study())).isEqualTo(before);
    assertThat(Sonde.summary(study()).tree("best").integer("run")).isEqualTo(3);
    Files.move(script, folder.resolve("model.sh"));
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Scripts.calls(folder)).hasSize(8);
  }

  @Test
  void anExcludedRunStaysOutWhenItsTableIsImported() {
    studyWithMarker("validate");
    Sonde.run("exclude", study(), 3).ok();
    String table = Sonde.read(study().resolve("runs.csv"));
    Path other = folder.resolve("other");
    Sonde.write(other.resolve("old.csv"), table);
    String workflow =
        "inputs: {x: [0, 1]}\noutputs: [y]\ngoal: minimize\ndata: old.csv\npipeline: []";
    Path copy = Sonde.study(other, workflow);
    assertThat(Sonde.runs(copy).get(2))
        .containsEntry("_status", "excluded")
        .containsEntry("y", "-9999");
    assertThat(Sonde.summary(copy).tree("best").tree("outputs").number("y")).isPositive();
  }

  @Test
  void anExcludedPointIsNeitherRunAgainNorShunned() {
    String workflow =
        "inputs: {n: {range: [1, 9], integer: true}}\nsimulator: {use: expression, outputs: {y: n}}\ngoal: minimize\nbudget: {runs: 5}";
    Sonde.study(folder, workflow);
    Sonde.run("exclude", study(), Sonde.summary(study()).tree("best").integer("run")).ok();
    Sonde.study(folder, workflow, "--set", "budget.runs=7");
    assertThat(Sonde.column(Sonde.runs(study()), "n")).hasSize(7).doesNotHaveDuplicates();
    assertThat(Sonde.summary(study()).tree("best").tree("inputs").number("n")).isEqualTo(2);
  }

  @Test
  void aCorrectionOutranksTheKeptFilesAndCanBeUndone() {
    studyWithMarker("validate, report");
    assertThat(
            Sonde.run("tell", study(), Sonde.write(folder.resolve("t.csv"), "_run,y\n3,1\n"))
                .exits(2)
                .err())
        .contains("manual");
    assertThat(replace("_run,x,y\n3,0.3,1\n").ok().err())
        .contains("run 3 was {\"y\": -9999}", "1 correction");
    Sonde.run(Scripts.run(folder, "--set", "simulator.outputs.y.pattern='y += (\\S+)'")).ok();

    assertThat(Sonde.runs(study()).get(2)).containsEntry("x", "0.3").containsEntry("y", "1");
    assertThat(Sonde.summary(study()).tree("best").tree("inputs").number("x")).isEqualTo(0.3);
    assertThat(predicted(study(), 0.3)).isCloseTo(1, within(1e-3));
    assertThat(Sonde.read(study().resolve("report.html"))).contains("Run 3 gave it, at x = 0.3");
    assertThat(Sonde.read(study().resolve("journal.jsonl"))).contains("\"y\":-9999");

    replace("_run,y\n3,-9999\n").ok();
    assertThat(predicted(study(), 0.3)).isNegative();
  }

  @Test
  void aLaboratoryReportsWhatItRanAndHowLongThatTook() {
    Sonde.write(
        folder.resolve("study.yaml"),
        """
        inputs: {x: {range: [0, 1], unit: g}}
        outputs: [y, z]
        simulator: manual
        levels: [{name: lab, cost: measured}]
        goal: minimize
        pipeline: [{use: sample, points: 3}, validate]
        """);
    Sonde.run(Scripts.run(folder)).exits(3);
    assertThat(
            replace("_run;x;y;z;_seconds\n1;0,25;3;7;10\n2;1,5;1;8;10\n3;0,5;2;9;10\n").ok().err())
        .contains("run 2 lies outside");
    assertThat(Sonde.column(Sonde.runs(study()), "x")).containsExactly(0.25, 1.5, 0.5);
    assertThat(Sonde.summary(study()).tree("best").integer("run")).isEqualTo(3);

    replace("_run,y,_seconds,_status\n1,0.5,40,\n3,,,failed\n").ok();
    assertThat(Sonde.runs(study()))
        .extracting(
            run ->
                String.join(" ", run.get("_status"), run.get("y"), run.get("z"), run.get("_cost")))
        .containsExactly("ok 0.5 7 40", "ok 1 8 10", "failed   10");
    assertThat(Sonde.summary(study()).number("cost")).isEqualTo(60);
  }

  /**
   * A kill leaves some first part of what the command would have journalled, perhaps with no fit.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRevisionSurvivesAKillAfterAnyLine(boolean excludes) throws IOException {
    studyWithMarker("validate");
    double x = input(3);
    Path journal = study().resolve("journal.jsonl");
    int before = Files.readAllLines(journal).size();
    Runnable revise =
        () -> (excludes ? Sonde.run("exclude", study(), 3) : replace("_run,y\n3,1.1\n")).ok();
    revise.run();
    List<String> lines = Files.readAllLines(journal);
    String emulator = Sonde.read(study().resolve("emulator.json"));

    for (int kept = before + 1; kept < lines.size(); kept += kept < before + 4 ? 1 : 4) {
      Files.writeString(
          journal,
          String.join("\n", lines.subList(0, kept)) + "\n" + lines.get(kept).substring(0, 20));
      Files.delete(study().resolve("emulator.json"));
      boolean taken = !Sonde.run("status", study()).ok().out().contains("-9999");
      assertThat(taken).isEqualTo(kept > before + 1);
      assertThat(predicted(study(), x) > 0).isEqualTo(taken);
      revise.run();
      assertThat(Sonde.read(study().resolve("emulator.json"))).isEqualTo(emulator);
      assertThat(Sonde.summary(study()).text("status")).isEqualTo("done");
    }
    assertThat(Scripts.calls(folder)).hasSize(8);
  }

  @Test
  void excludingSpendsNothingInAnUnfinishedStudy() {
    String workflow =
        """
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: sin(7 * x)}}
        budget: {runs: 30}
        pipeline: [{use: sample, points: 4}, {use: refine, until: {error: 0.1}}, validate, report]
        """;
    int made = Sonde.runs(Sonde.study(folder, workflow)).size();
    Object[] most =
        IntStream.rangeClosed(1, made)
            .mapToObj(i -> i == 1 ? "exclude" : i == 2 ? study() : i)
            .toArray();
    assertThat(Sonde.run(most).ok().err()).contains("runs left to make");
    assertThat(Sonde.summary(study()).tree("runs").integer("calls")).isEqualTo(made);
    assertThat(Sonde.summary(study()).list("pending")).isEmpty();
    assertThat(Sonde.read(study().resolve("report.html")))
        .contains("has not finished", "You excluded");
    assertThat(Sonde.runs(Sonde.study(folder, workflow))).hasSizeGreaterThan(made);
  }

  @Test
  void addedRunsAreMadeOnceAndChargedEvenWhereTheBudgetIsSpent() {
    Scripts.workflow(
        folder,
        BOWL,
        "goal: minimize\nbudget: {runs: 6}\npipeline: [sample, {use: refine, acquisition: ei}, validate]");
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(add("x\n0.3\n").ok().err()).contains("queued run 7", "beyond the budget");
    assertThat(Scripts.calls(folder)).hasSize(6);

    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Sonde.summary(study()).tree("best").integer("run")).isEqualTo(7);
    assertThat(Sonde.summary(study()).tree("validation").tree("y").integer("points")).isEqualTo(7);

    assertThat(add("x\n0.3\n").ok().err()).contains("to be run again").contains("beyond");
    Sonde.run(Scripts.run(folder, "--set", "budget.runs=9")).ok();
    assertThat(Scripts.calls(folder)).hasSize(9).doesNotHaveDuplicates();
  }

  @Test
  void askHandsOutAnAddedRunAtItsLevel() {
    Sonde.write(
        folder.resolve("study.yaml"),
        """
        inputs: {x: {range: [0, 1], decimals: 1}}
        outputs: [y]
        simulator: manual
        levels: [{name: rough, cost: 1}, {name: fine, cost: 4}]
        pipeline: [{use: sample, points: 2}]
        """);
    Sonde.run(Scripts.run(folder)).exits(3);
    assertThat(add("x,_level\n0.72,rough\n").ok().err()).contains("sonde ask");
    assertThat(Sonde.run("ask", study(), "-n", 9).ok().out()).endsWith("\n5,rough,0.7\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"inputs.a=[0.5, 1.5]", "region=[a >= 0.5]"})
  void afterANarrowingNoRunOutsideIsMadeOrIsTheAnswer(String change) {
    String workflow =
        """
        inputs: {a: [0, 1], b: [0, 1]}
        simulator: {use: expression, outputs: {y: "exp(6 * (a - 0.2)^2) + 4 * (b - 0.6)^2"}}
        goal: minimize
        budget: {runs: 16}
        """;
    List<Map<String, String>> before = Sonde.runs(Sonde.study(folder, workflow));
    Sonde.study(folder, workflow, "--set", change, "--set", "budget.runs=26");
    List<Map<String, String>> after = Sonde.runs(study());

    assertThat(after.subList(0, 16)).isEqualTo(before);
    assertThat(after.subList(16, 26)).allMatch(run -> Double.parseDouble(run.get("a")) >= 0.5);
    Tree summary = Sonde.summary(study());
    assertThat(summary.tree("best").tree("outputs").number("y"))
        .isCloseTo(Math.exp(0.54), within(0.01));
    assertThat(summary.tree("optimum").number("mean")).isCloseTo(Math.exp(0.54), within(0.01));
    assertThat(summary.tree("validation").tree("y").integer("points")).isEqualTo(26);
  }

  @Test
  void aChangedRangeWithdrawsTheRunsThatWereNotHandedOut() {
    Path workflow =
        Sonde.write(
            folder.resolve("study.yaml"),
            "inputs: {x: {range: [-1, 1], unit: m}}\noutputs: [y]\nsimulator: manual\n"
                + Scripts.sample(6));
    Sonde.run(Scripts.run(folder)).exits(3);
    String out = Sonde.run("ask", study(), "-n", 6).ok().out();
    Sonde.run(Scripts.run(folder, "--set", "inputs.x=[0, 1]")).exits(3);
    assertThat(Sonde.run("ask", study(), "--again").ok().out()).isEqualTo(out);

    Path fresh = folder.resolve("fresh");
    Sonde.run("run", workflow, "--out", fresh).exits(3);
    Sonde.run("run", workflow, "--out", fresh, "--set", "inputs.x=[0, 1]").exits(3);
    assertThat(Sonde.run("ask", fresh, "-n", 6).ok().out())
        .isEqualTo(
            out.lines()
                .filter(line -> !line.contains(",-"))
                .collect(Collectors.joining("\n", "", "\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"emulate", "maximize", "{kind: excursion, threshold: 0.5}"})
  void aValueTooLargeToFitIsNamedAndKept(String goal) {
    Sonde.study(
        folder,
        """
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: "x - 1.7e308 * max(0, sign(0.3 - x))"}}
        surrogate: gp
        budget: {runs: 12}
        goal:\s"""
            + goal);
    assertThat(Sonde.summary(study()).texts("warnings").get(0))
        .contains("-1.7e+308 in run", "too large", "sonde exclude");
    assertThat(Sonde.column(Sonde.runs(study()), "y")).contains(-1.7e308);
    assertThat(predicted(study(), 0.6)).isCloseTo(0.6, within(0.01));
  }
}
