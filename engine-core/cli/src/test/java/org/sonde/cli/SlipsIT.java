package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's ordinary slips and second thoughts cost no runs, and get advice that works. */
class SlipsIT {
  private static final String WAVE =
      """
      inputs: {a: [0, 1]}
      simulator: {use: expression, outputs: {y: sin(5 * a)}}
      budget: {runs: 20}
      """;
  private static final String SAMPLE = "{use: sample, points: 4}";

  @TempDir Path folder;

  private Sonde.Result run(String workflow) {
    return Sonde.run("run", Sonde.write(folder.resolve("w.yaml"), workflow), "--out", study());
  }

  private Sonde.Result runSteps(String... steps) {
    return run(WAVE + "pipeline: [" + String.join(", ", steps) + "]");
  }

  private Path study() {
    return folder.resolve("study");
  }

  private static String program(String command) {
    return "inputs: {a: [0, 1]}\nbudget: {runs: 8}\nsimulator:\n  use: process\n  outputs: {y: {}}\n  command: "
        + command;
  }

  @Test
  void aDesignThatMovesInThePipelineIsNotPaidForAgain() {
    runSteps(SAMPLE, SAMPLE).ok();
    assertThat(runSteps(SAMPLE, "validate", SAMPLE).exits(2).err())
        .contains("pipeline.1, sample, moved to pipeline.2");
    assertThat(Sonde.runs(study())).hasSize(8);
  }

  @Test
  void aStepThatWasDroppedCanComeBackButNotAsAnother() {
    runSteps(SAMPLE, SAMPLE).ok();
    runSteps(SAMPLE, "validate").ok();
    runSteps(SAMPLE, SAMPLE).ok();
    runSteps(SAMPLE).ok();
    assertThat(runSteps(SAMPLE, "refine").exits(2).err()).contains("from sample to refine");
    assertThat(Sonde.runs(study())).hasSize(8);
  }

  @Test
  void validationRunsServeWhereverTheirStepMoves() {
    Path file = study().resolve("validation-runs.csv");
    runSteps(SAMPLE, "{use: validate, points: 3}").ok();
    String first = Sonde.read(file);
    runSteps(SAMPLE, SAMPLE, "{use: validate, points: 3}").ok();
    assertThat(file).hasContent(first);
    runSteps(SAMPLE, SAMPLE, "{use: validate, points: 5}").ok();
    assertThat(Sonde.rows(Sonde.read(file))).hasSize(5);
    assertThat(Sonde.summary(study()).tree("validation").tree("y").integer("points")).isEqualTo(5);
  }

  @Test
  void aCommandWrittenAsOneLineIsRefusedBeforeAnyRun() {
    assertThat(run(program("echo {{a}}")).exits(2).err()).contains("no shell splits it");
    assertThat(study()).doesNotExist();
  }

  @Test
  void mendingACommandThatNeverWorkedSaysHowToStartAfresh() {
    run(program("['false', '{{a}}']")).exits(1);
    assertThat(run(program("[echo, '{{a}}']")).exits(2).err())
        .contains("simulator.command changed", "None of its runs has succeeded");
  }

  @Test
  void aMistypedCommandOrAWorkflowInPlaceOfAStudyGetsAHint() {
    assertThat(Sonde.run("rnu").exits(2).err()).contains("did you mean 'run'?");
    assertThat(Sonde.run("status", Sonde.write(folder.resolve("w.yaml"), WAVE)).exits(2).err())
        .contains("studies/NAME");
  }
}
