package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.text.Tree;

/** The goal {@code pareto}, as users meet it. */
class FrontsIT {
  /** The front is q = 1 − p² at b = 0, whose hypervolume is 1/3. */
  private static final String CURVE =
      """
      inputs: {a: [0, 1], b: [0, 1]}
      simulator: {use: expression, outputs: {p: a, q: "1 - a^2 + b"}}
      goal: {kind: pareto, objectives: {p: minimize, q: minimize}, reference: {p: 1, q: 1}}
      budget: {runs: 12}
      pipeline: [{use: sample, points: 6}, {use: refine, refit-every: 6}, validate]
      """;

  private static final String TABLE =
      """
      inputs: {x: [0, 10]}
      outputs: [mass, stiffness, stress]
      data: runs.csv
      goal:
        kind: pareto
        objectives: {mass: minimize, stiffness: maximize}
        subject-to: [stress <= 5]
        reference: {mass: 10, stiffness: 0}
      pipeline: [validate]
      """;

  @TempDir Path folder;

  private static List<Integer> front(Path study) {
    List<Integer> runs =
        Sonde.summary(study).trees("front").stream().map(run -> run.integer("run")).toList();
    assertThat(
            Sonde.rows(Sonde.read(study.resolve("front.csv"))).stream()
                .map(row -> Integer.valueOf(row.get("_run"))))
        .containsExactlyInAnyOrderElementsOf(runs);
    return runs;
  }

  private static String grade(Path study) {
    return Sonde.summary(study).tree("verdict").text("grade");
  }

  @Test
  void aContinuedStudyFillsInTheFrontAndOnlyThenCallsItGood() {
    Path study = Sonde.study(folder, CURVE);
    assertThat(grade(study)).isEqualTo("doubtful");

    Sonde.study(folder, CURVE, "--set", "budget.runs=44");

    assertThat(Sonde.summary(study).number("hypervolume")).isBetween(0.95 / 3, 1.0 / 3);
    assertThat(grade(study)).isEqualTo("good");
    assertThat(Sonde.run("status", study).ok().out())
        .contains(
            "Front: " + front(study).size() + " runs",
            "from p = 1, q = 1",
            "Best q: ",
            "front.csv");
  }

  @Test
  void importedRunsAloneHaveAFrontThatFollowsEveryRevision() {
    // Run 3 is dominated, 4 is too stressed, 5 lacks an objective, and 6 lies outside the range.
    Sonde.write(
        folder.resolve("runs.csv"),
        "x,mass,stiffness,stress\n1,6,7,1\n2,2,3,1\n3,7,6,1\n4,1,9,6\n5,1,,1\n11,1,9,1\n");
    Path study = Sonde.study(folder, TABLE);
    assertThat(front(study)).containsExactly(2, 1);
    assertThat(Sonde.summary(study).number("hypervolume")).isEqualTo(4 * 3 + 4 * 7);
    assertThat(Sonde.summary(study).has("best")).isFalse();

    Sonde.run("exclude", study, 1).ok();
    assertThat(front(study)).containsExactly(2, 3);

    Sonde.study(folder, TABLE, "--set", "goal.reference.mass=1");
    assertThat(Sonde.summary(study).number("hypervolume")).isZero();
    assertThat(grade(study)).isEqualTo("poor");

    Sonde.study(folder, TABLE.replace("<= 5", "<= 0"));
    assertThat(front(study)).isEmpty();
    assertThat(Sonde.run("status", study).ok().out())
        .contains("There is no front yet", "The front is empty");

    Sonde.study(folder, TABLE, "--set", "goal=minimize");
    assertThat(study.resolve("front.csv")).doesNotExist();
  }

  @Test
  void parallelRunsAtTwoLevelsFindAConstrainedFrontOfAFormula() {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [1, 2], n: {range: [1, 4], integer: true}}
            simulator: {use: expression, parameters: {h: 0}, outputs: {lift: "a - h * a^2", drag: "a^2 + n"}}
            outputs: {lift: {}, drag: {}, glide: {formula: lift / drag}}
            levels: [{name: coarse, cost: 1, with: {parameters: {h: -0.1}}}, {name: fine, cost: 8}]
            executor: {use: local, parallel: 3}
            goal: {kind: pareto, objectives: {glide: maximize, lift: maximize}, subject-to: [drag <= 4]}
            budget: {cost: 120}
            pipeline: [sample, {use: refine, refit-every: 6}, validate]
            """);

    List<Tree> front = Sonde.summary(study).trees("front");
    assertThat(front).hasSizeGreaterThan(4);
    for (Tree run : front) {
      double a = run.tree("inputs").number("a");
      assertThat(run.tree("outputs").number("glide")).isCloseTo(a / (a * a + 1), within(1e-12));
      assertThat(run.tree("outputs").number("drag")).isLessThanOrEqualTo(4);
    }
  }

  @Test
  void aNoisyFrontIsDoubtedAndTheEmulatorsGiveABetterOne() {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [0, 1]}
            simulator: {use: expression, outputs: {p: a, q: "1 - a"}, noise-sd: 0.05}
            goal: {kind: pareto, objectives: {p: minimize, q: minimize}}
            budget: {runs: 30}
            pipeline: [{use: sample, points: 24}, refine, validate]
            """);

    Tree summary = Sonde.summary(study);
    assertThat(summary.tree("verdict").texts("reasons"))
        .anyMatch(reason -> reason.contains("partly luck"));
    assertThat(meanError(summary.trees("predicted-front"), "mean"))
        .isLessThan(meanError(summary.trees("front"), "outputs") / 1.5);
  }

  private static double meanError(List<Tree> front, String values) {
    return front.stream()
        .mapToDouble(
            run -> Math.abs(run.tree(values).number("p") + run.tree(values).number("q") - 1))
        .average()
        .orElseThrow();
  }

  @Test
  void askAndTellKeepTheFrontUpToDate() {
    Path study = folder.resolve("study");
    Path file =
        Sonde.write(
            folder.resolve("study.yaml"),
            CURVE.replaceAll("simulator: .*", "simulator: manual\noutputs: [p, q]"));
    Sonde.run("run", file, "--out", study);
    for (int round = 0; round < 2; round++) {
      String results =
          Sonde.run("ask", study, "-n", 6).ok().table().stream()
              .map(
                  row ->
                      "%s,%s,%s\n"
                          .formatted(
                              row.get("_run"), row.get("a"), 1 - Double.parseDouble(row.get("a"))))
              .collect(Collectors.joining("", "_run,p,q\n", ""));
      Sonde.run("tell", study, Sonde.write(folder.resolve("results.csv"), results)).ok();
      assertThat(front(study)).hasSize(6 * (round + 1));
    }
    assertThat(Sonde.summary(study).number("hypervolume")).isGreaterThan(0.44);
  }

  @Test
  void aComparisonScoresEveryFrontFromOneReferenceAndWithoutItsNoise() {
    Path file =
        Sonde.write(
            folder.resolve("fronts.compare.yaml"),
            """
            workflow:
              inputs: {a: [0, 1], b: [0, 1]}
              simulator: {use: expression, outputs: {p: a, q: "a^2 - b"}, noise-sd: 0.01}
              goal: {kind: pareto, objectives: {p: minimize, q: maximize}}
              budget: {runs: 12}
            seeds: 2
            curve: 2
            variants:
              chosen: {pipeline: [{use: sample, points: 6}, refine]}
              spread: {pipeline: [{use: sample, points: 12}]}
            """);
    Path out = folder.resolve("out");
    Sonde.Result first = Sonde.run("compare", file, "--out", out).ok();
    Map<String, Double> medians =
        first.table().stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("variant") + " " + row.get("metric"),
                    row -> Double.valueOf(row.get("median"))));

    assertThat(medians.get("chosen hypervolume"))
        .isGreaterThan(medians.get("spread hypervolume"))
        .isLessThan(0.55);
    assertThat(medians.get("chosen regret")).isLessThan(medians.get("spread regret"));
    assertThat(Sonde.read(out.resolve("results.json"))).contains("\"reference\"");
    assertThat(Sonde.read(out.resolve("curves.csv"))).contains("chosen,hypervolume,6,");
    assertThat(Sonde.run("compare", file, "--out", out).ok().out())
        .as("from what was kept")
        .isEqualTo(first.out());
  }

  @Test
  void checkSaysWhatCannotWork() {
    Path file = Sonde.write(folder.resolve("study.yaml"), CURVE);
    Map.of(
            "goal.objectives={p: minimize}", "two objectives or more",
            "goal.objectives={p: minimize, qq: minimize}", "no output is named 'qq'",
            "goal.objectives.q=maximum", "maximize",
            "goal.reference.a=1", "no objective is named 'a'",
            "pipeline.refine.acquisition=ei", "ei looks for an optimum",
            "surrogate=relaxed-gp", "use gp")
        .forEach(
            (change, reason) ->
                assertThat(Sonde.run("check", file, "--set", change).exits(2).err())
                    .contains(reason));
  }
}
