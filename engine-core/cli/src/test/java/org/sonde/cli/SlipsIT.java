package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips that leave a workflow well formed, and would waste its budget. */
class SlipsIT {
  private static final String BEAM =
      """
      inputs: {x: [0, 1]}
      simulator:
        use: process
        command: [sh, beam.sh, "{{x}}", "{{cells}}"]
        parameters: {cells: 100, spare: 1}
        outputs:
          mass: {pattern: 'mass = (\\S+)'}
          stress: {pattern: 'stress = (\\S+)'}
      goal: {kind: minimize, output: mass, subject-to: ["stress >= 0.5"]}
      budget: {runs: 14}
      pipeline: [sample, refine]
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTheProgram() {
    Sonde.write(folder.resolve("beam.sh"), "echo mass = $1; echo stress = $1; echo >>../../calls");
  }

  private Path workflow(String text) {
    return Sonde.write(folder.resolve("w.yaml"), text);
  }

  @Test
  void aMisspeltScriptIsRefused() {
    Sonde.run("check", workflow(BEAM)).ok();
    assertThat(Sonde.run("check", workflow(BEAM.replace("beam.sh", "bean.sh"))).exits(2).err())
        .contains("w.yaml:4:", "the script bean.sh");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Cells", "clels", "cell"})
  void aLevelsMisspeltParameterIsRefused(String name) {
    String levels =
        "levels:\n- {name: a, cost: 1, with: {parameters: {"
            + name
            + ": 10}}}\n- {name: b, cost: 2}";
    assertThat(Sonde.run("check", workflow(BEAM + levels)).exits(2).err())
        .contains("w.yaml:13:", "did you mean 'cells'?");
  }

  @Test
  void aMisspeltOutputColumnIsRefusedButAnAbsentOneIsNot() {
    Path workflow = workflow(BEAM + "data: old.csv");
    Sonde.write(folder.resolve("old.csv"), "x,mass,stress_2\n0.5,1,2\n");
    Sonde.run("check", workflow).ok();
    Sonde.write(folder.resolve("old.csv"), "x,mass,Stres\n0.5,1,2\n");
    assertThat(Sonde.run("check", workflow).exits(2).err())
        .contains("old.csv:1", "'Stres'", "'stress' is missing");
  }

  @Test
  void aConstraintThatIsNeverReadStopsTheStudyAndLosesNothing() {
    Path study = folder.resolve("study");
    Path wrong = workflow(BEAM.replace("'stress =", "'stres ="));
    Path at = Sonde.write(folder.resolve("at.csv"), "x\n0.5\n");
    assertThat(Sonde.run("simulate", wrong, "--at", at).ok().err())
        .contains("no value of 'stress'");

    assertThat(Sonde.run("run", wrong, "--out", study).exits(1).err())
        .contains("run 1 gave no value of 'stress'", "which the goal needs")
        .doesNotContain("run 2 gave no value");
    assertThat(Sonde.runs(study)).hasSize(10);

    Sonde.run("run", workflow(BEAM), "--out", study).ok();
    assertThat(Sonde.runs(study))
        .hasSize(14)
        .allSatisfy(run -> assertThat(run.get("stress")).isEqualTo(run.get("mass")));
    assertThat(Sonde.read(study.resolve("calls")).lines()).hasSize(14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      budget: {runs: 14} | budget:_{runs: 14} | no-break space
      budget: {runs: 14} | budget_: {runs: 14} | no-break space
      budget: {runs: 14} | budget: {runs:_14} | no-break space
      budget: {runs: 14} | budget:~  runs:_14 | no-break space
      budget: {runs: 14} | budget:~__runs: 14 | no-break space
      budget: {runs: 14} | name: >~  beam~budget: {runs: 14} | newline
      """)
  void whatCannotBeSeenIsNamed(String right, String wrong, String cause) {
    String text = BEAM.replace(right, wrong.replace('_', '\u00A0').replace('~', '\n'));
    assertThat(Sonde.run("check", workflow(text)).exits(2).err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2 <= stress <= 2 | '1.98 <= stress <= 2.02'
      stress >= 0, mass < 1, stress <= 0 | '-0.01 <= stress <= 0.01'
      stress >= 3, stress <= 2 | no run can be feasible
      """)
  void boundsThatLeaveNoRoomGetAWarning(String bounds, String advice) {
    assertThat(Sonde.run("check", workflow(BEAM)).ok().err()).doesNotContain("subject-to");
    Path tight = workflow(BEAM.replace("\"stress >= 0.5\"", bounds));
    assertThat(Sonde.run("check", tight).ok().err()).contains("warning", advice);
  }

  @ParameterizedTest
  @CsvSource({"co-kriging, polynomial, variance, false", "polynomial, co-kriging, imse, true"})
  void aStepsDefaultsFollowItsOwnSurrogate(
      String shared, String own, String acquisition, boolean allocates) {
    String text =
        """
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: x}}
        levels: [{name: a, cost: 1}, {name: b, cost: 9}]
        surrogate: %s
        budget: {cost: 100}
        pipeline: [{use: refine, surrogate: %s}]
        """;
    String filled = Sonde.run("check", workflow(text.formatted(shared, own))).ok().out();
    assertThat(filled).contains(acquisition);
    assertThat(filled.contains("gain-per-cost")).isEqualTo(allocates);
  }

  @Test
  void aBudgetBelowOneTopLevelRunGetsAWarning() {
    String text =
        BEAM.replace("runs: 14", "cost: 8").replace("sample, ", "")
            + "levels: [{name: a, cost: 1}, {name: b, cost: 9}]";
    assertThat(Sonde.run("check", workflow(text)).ok().err()).contains("one run at the top level");
  }
}
