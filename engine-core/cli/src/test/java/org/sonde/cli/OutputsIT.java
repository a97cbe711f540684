package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outputs with a formula, a unit or a scale. */
class OutputsIT {
  private static final String WORKFLOW =
      """
      inputs: {x: [1, 2]}
      simulator: {use: expression, outputs: {lift: 3 * x, drag: x^2, margin: 1.6 - x}}
      outputs:
        glide: {formula: lift / drag, unit: m/m}
        margin:
      budget: {runs: 10}
      """;

  @TempDir Path folder;

  private double glideAt(Path source, double x) {
    Path at = Sonde.write(folder.resolve("at.csv"), "x\n" + x + "\n");
    return Sonde.run("predict", source, "--at", at).ok().column("glide_mean")[0];
  }

  @Test
  void aFormulaIsAnOutputLikeAnyOtherAndCanChangeWithoutARun() {
    assertThat(WorkflowSchema.faults(WORKFLOW)).isEmpty();
    Path study = Sonde.study(folder, WORKFLOW);
    List<Map<String, String>> runs = Sonde.runs(study);
    assertThat(runs.get(0).keySet()).containsSubsequence("x", "glide", "margin", "lift", "drag");
    assertThat(glideAt(study.resolve("emulator.json"), 1.5)).isCloseTo(2, within(0.01));
    assertThat(Sonde.run("status", study).ok().out()).containsPattern("typical error of \\S+ m/m");
    assertThat(
            Sonde.run("simulate", folder.resolve("study.yaml"), "--at", folder.resolve("at.csv"))
                .ok()
                .column("glide"))
        .containsExactly(2);

    Sonde.study(folder, WORKFLOW, "--set", "outputs.glide.formula=lift - drag");
    assertThat(Sonde.column(Sonde.runs(study), "_seconds"))
        .isEqualTo(Sonde.column(runs, "_seconds"));
    assertThat(glideAt(study, 1.5)).isCloseTo(2.25, within(0.01));
  }

  @Test
  void aThresholdThatALogScaleCannotReachIsRefused() {
    Path workflow =
        Sonde.write(
            folder.resolve("study.yaml"), WORKFLOW + "goal: {kind: excursion, threshold: 0}");
    Sonde.run("check", workflow).ok();
    assertThat(Sonde.run("check", workflow, "--set", "outputs.glide.scale=log").exits(2).err())
        .contains("no run can cross its threshold");
  }

  @Test
  void aNegativeValueOnALogScaleStopsTheStudyAndNoRunIsLost() {
    Path workflow =
        Scripts.workflow(
            folder,
            "if [ $run = 2 ]; then echo 'y = -3'; else sleep 0.2; echo \"y = 1$run\"; fi",
            "executor: {parallel: 3}\npipeline: [{use: sample, points: 6}]");
    Path study = folder.resolve("study");
    assertThat(
            Sonde.run("run", workflow, "--out", study, "--set", "outputs.y.scale=log")
                .exits(1)
                .err())
        .contains("In run 2, 'y' is -3", "'scale: linear'");
    assertThat(Sonde.column(Sonde.runs(study), "y")).contains(-3);

    Sonde.run("run", workflow, "--out", study, "--set", "outputs.y.scale=linear").ok();
    assertThat(Sonde.column(Sonde.runs(study), "y")).containsExactly(11, -3, 13, 14, 15, 16);
    assertThat(Scripts.calls(folder)).hasSize(6);
  }
}
