package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.text.Tree;

class StudyIT {
  private static final String WAVE =
      """
      inputs: {a: [0, 1], b: {range: [1, 100], scale: log}}
      simulator: {use: expression, outputs: {y: sin(5 * a) + log(b)}}
      budget: {runs: 12}
      pipeline: [{use: sample, points: 5}, {use: refine, acquisition: variance, refit-every: 3}, validate]
      """;

  @TempDir Path folder;

  @Test
  void theTsunamiStudyStaysInBudgetAndExplainsItself() {
    Sonde.Result result =
        Sonde.run(
                "run",
                Sonde.PROJECT.resolve("workflows/tsunami.yaml"),
                "--out",
                folder,
                "--set",
                "budget.cost=300")
            .ok();
    assertThat(result.out()).isEmpty();
    assertThat(result.err())
        .contains("done", "4km: ", "1km: ", "Emulator of peak: ", "Typical error", "emulator.json");
    Tree summary = Sonde.summary(folder);
    assertThat(summary.number("cost"))
        .isBetween(240.0, 300.0)
        .isEqualTo(Arrays.stream(Sonde.column(Sonde.runs(folder), "_cost")).sum());
    Path at = Sonde.PROJECT.resolve("reference/cases/tsunami-exact");
    assertThat(
            Sonde.run("predict", folder.resolve("emulator.json"), "--at", at.resolve("points.csv"))
                .ok()
                .column("peak_mean"))
        .containsExactly(
            Sonde.column(Sonde.rows(Sonde.read(at.resolve("expected.csv"))), "peak"), within(0.15));
  }

  @Test
  void aStudyStoppedAfterAnyEventEndsAsIfItNeverStopped() {
    Path whole = Sonde.study(folder, WAVE);
    List<String> events = Sonde.read(whole.resolve("journal.jsonl")).lines().toList();
    assertThat(events.stream().filter(event -> event.contains("\"fitted\""))).hasSizeBetween(3, 5);
    for (int kept = 1; kept <= events.size(); kept++) {
      Path study = folder.resolve("cut" + kept);
      Sonde.write(
          study.resolve("journal.jsonl"), String.join("\n", events.subList(0, kept)) + "\n");
      Sonde.run("run", folder.resolve("study.yaml"), "--out", study, "--quiet").ok();
      assertThat(Sonde.timelessRuns(study))
          .as("after %d events", kept)
          .isEqualTo(Sonde.timelessRuns(whole));
      assertThat(study.resolve("emulator.json"))
          .hasSameTextualContentAs(whole.resolve("emulator.json"));
      assertThat(Sonde.summary(study).get("validation"))
          .isEqualTo(Sonde.summary(whole).get("validation"));
    }
  }

  @Test
  void aRaisedBudgetExtendsAndAChangedInputIsRefused() {
    Path study = Sonde.study(folder, WAVE);
    List<Map<String, String>> first = Sonde.runs(study);
    Sonde.study(folder, WAVE, "--set", "budget.runs=15", "--set", "executor.parallel=2");
    assertThat(Sonde.runs(study)).hasSize(15).startsWith(first.toArray(Map[]::new));
    String journal = Sonde.read(study.resolve("journal.jsonl"));
    assertThat(
            Sonde.run(
                    "run",
                    folder.resolve("study.yaml"),
                    "--out",
                    study,
                    "--seed",
                    2,
                    "--set",
                    "inputs.c=[0, 2]",
                    "--set",
                    "simulator.outputs.y=a")
                .exits(2)
                .err())
        .contains(
            "seed changed from 1 to 2",
            "inputs changed from [a, b] to [a, b, c]",
            "simulator.outputs.y changed");
    assertThat(Sonde.read(study.resolve("journal.jsonl"))).isEqualTo(journal);
  }

  @Test
  void anotherSeedGivesOtherRuns() {
    assertThat(
            Sonde.timelessRuns(Sonde.study(folder.resolve("a"), WAVE, "--seed", 2)).subList(0, 5))
        .doesNotContainAnyElementsOf(Sonde.timelessRuns(Sonde.study(folder.resolve("b"), WAVE)));
  }

  @Test
  void importedRunsAreFreeAndNewRowsJoinLater() {
    Path data = Sonde.write(folder.resolve("old.csv"), "b;a;y\n10;0,5;3\n20;0,25;N/A\n");
    Path study = Sonde.study(folder, WAVE + "data: old.csv\n");
    assertThat(Sonde.runs(study)).hasSize(14);
    assertThat(Sonde.runs(study).get(1))
        .containsEntry("_status", "failed")
        .containsEntry("_cost", "0")
        .containsEntry("y", "");
    Sonde.write(data, Sonde.read(data) + "30;0,75;2,8\n");
    assertThat(Sonde.runs(Sonde.study(folder, WAVE + "data: old.csv\n"))).hasSize(15);
  }

  @Test
  void anOutputThatIsNeverFiniteIsNamedAndTheOthersAreFitted() {
    Path study =
        Sonde.study(folder, WAVE, "--set", "simulator.outputs={u: a, broken: sqrt(-b), v: a * b}");
    assertThat(Sonde.summary(study).texts("warnings")).anyMatch(text -> text.contains("'broken'"));
    assertThat(Sonde.run("predict", study, "--at", study.resolve("runs.csv")).ok().out())
        .startsWith("a,b,u_mean,u_sd,v_mean,v_sd\n");
  }

  @Test
  void aSmallLatticeIsRunOnceAndTheStudySaysWhyItStops() {
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {i: {range: [1, 3], integer: true}, j: {range: [1, 3], integer: true}}
        simulator: {use: expression, outputs: {y: i * i + j}}
        budget: {runs: 20}
        """);
    assertThat(Sonde.runs(study).stream().map(run -> run.get("i") + run.get("j")))
        .hasSize(9)
        .doesNotHaveDuplicates();
    assertThat(Sonde.summary(study).texts("warnings")).isNotEmpty();
  }

  @Test
  void theBestRunIsFeasibleAndAtTheTopLevel() {
    Sonde.write(
        folder.resolve("runs.csv"),
        "x,_level,f,g\n0.1,low,-9,0\n0.2,high,1,3\n0.3,high,2,2\n0.4,high,3,0\n7,high,0,0\n0.9,low,5,1\n");
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {x: [0, 1]}
        outputs: [f, g]
        levels: [{name: low, cost: 1}, {name: high, cost: 2}]
        goal: {kind: minimize, subject-to: ["2 >= g"]}
        data: runs.csv
        pipeline: []
        """);
    assertThat(Sonde.summary(study).tree("best").tree("inputs").number("x")).isEqualTo(0.3);
    assertThat(Sonde.run("status", study).ok().out()).contains("Best: f = 2, g = 2 at x = 0.3");
  }

  @Test
  void validationRunsAreOutsideTheBudget() {
    Path study = Sonde.study(folder, WAVE, "--set", "pipeline.validate.points=7");
    assertThat(Sonde.runs(study)).hasSize(12);
    assertThat(Sonde.rows(Sonde.read(study.resolve("validation-runs.csv")))).hasSize(7);
    assertThat(Sonde.summary(study).number("cost")).isEqualTo(12);
  }

  @Test
  void scoreUsesThePipelinesAcquisition() {
    Path study = Sonde.study(folder, WAVE);
    Path at = Sonde.write(folder.resolve("at.csv"), "a,b\n0.31,7\n0.77,50\n");
    double[] variances =
        Arrays.stream(Sonde.run("predict", study, "--at", at).ok().column("y_sd"))
            .map(sd -> sd * sd)
            .toArray();
    assertThat(Sonde.run("score", study, "--at", at).ok().column("score"))
        .containsExactly(variances, within(1e-9));
  }

  @Test
  void aTablesLevelsAreNeverIgnored() {
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            """
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: x}}
        levels: [{name: low, cost: 1, with: {outputs: {y: 2 * x}}}, {name: high, cost: 2}]
        """);
    assertThat(
            Sonde.run(
                    "simulate",
                    workflow,
                    "--at",
                    Sonde.write(folder.resolve("at.csv"), "x,_level\n0.5,LOW\n0.5,high\n"))
                .ok()
                .out())
        .isEqualTo("x,_level,y\n0.5,low,1\n0.5,high,0.5\n");
    Sonde.write(folder.resolve("old.csv"), "x,Level,y\n0.5,lwo,1\n");
    assertThat(
            Sonde.run("check", workflow, "--set", "data=old.csv", "--set", "pipeline=[]")
                .exits(2)
                .err())
        .contains("did you mean 'low'?");
  }

  @Test
  void aNewStudyOverwritesNothing() {
    Path workflow = Sonde.write(folder.resolve("workflow.yaml"), WAVE);
    assertThat(Sonde.run("run", workflow, "--out", folder).exits(2).err())
        .contains("would overwrite its workflow.yaml");
    assertThat(workflow).hasContent(WAVE);
  }
}
