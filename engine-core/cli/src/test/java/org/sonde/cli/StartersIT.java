package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What helps to write a workflow: starters, the schema and completion. */
class StartersIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"process", "expression", "function", "tsunami", "dakota", "umbridge", "manual"})
  void everyStarterPassesCheckAndTheSchema(String simulator) {
    for (String goal : List.of("emulate", "minimize", "maximize", "excursion", "probability")) {
      Path file = folder.resolve(goal + ".yaml");
      Sonde.run("init", file, "--goal", goal, "--simulator", simulator).ok();

      String filled = Sonde.run("check", file).ok().out();
      assertThat(filled).contains(goal, simulator);
      assertThat(WorkflowSchema.faults(Sonde.read(file))).isEmpty();
      assertThat(WorkflowSchema.faults(filled)).isEmpty();
    }
  }

  @Test
  void theStarterOfACalibrationNeedsNoOtherFile() {
    Path file = folder.resolve("fit.yaml");
    Sonde.run("init", file, "--goal", "calibrate").ok();

    assertThat(WorkflowSchema.faults(Sonde.read(file))).isEmpty();
    assertThat(WorkflowSchema.faults(Sonde.run("check", file).ok().out())).isEmpty();
  }

  @Test
  void theFirstStarterRunsAsItIsAndNothingIsOverwritten() {
    Path study =
        Sonde.study(
            folder, Sonde.run("init").ok().out(), "--set", "pipeline=[{use: sample, points: 3}]");

    assertThat(Sonde.runs(study))
        .hasSize(3)
        .allSatisfy(
            run ->
                assertThat(Double.parseDouble(run.get("y")))
                    .isCloseTo(
                        Math.sin(5 * Double.parseDouble(run.get("a")))
                            * Math.cos(3 * Double.parseDouble(run.get("b"))),
                        within(1e-9)));
    assertThat(Sonde.run("init", study.resolve("runs.csv")).exits(2).err()).contains("exists");
    assertThat(Sonde.runs(study)).hasSize(3);
    assertThat(Sonde.run("init", "--goal", "minimise").exits(2).err()).contains("'minimize'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "budjet: {runs: 3}",
        "budget: {runs: 0}",
        "budget: {runs: many}",
        "budget: {time: 5}",
        "goal: win",
        "surrogate: gq",
        "surrogate: {use: gp, kernel: {use: matern, mu: 2}}",
        "pipeline: [sample, {use: refine, acqusition: ei}]",
        "levels: [{name: a}]"
      })
  void theSchemaRefusesWhatCheckRefuses(String line) {
    String workflow = "inputs: {x: [0, 1e-4]}\nsimulator: {use: expression, outputs: {y: x}}\n";
    assertThat(WorkflowSchema.faults(workflow)).isEmpty();
    assertThat(WorkflowSchema.faults(workflow + line)).isNotEmpty();
    Sonde.run(
            "check",
            Sonde.write(
                folder.resolve("w.yaml"),
                workflow + (line.startsWith("budget") ? "" : "budget: {runs: 20}\n") + line))
        .exits(2);
  }

  @Test
  void bashCompletesCommandsAndOptions() {
    Sonde.require("bash");
    Path script = Sonde.write(folder.resolve("completion.sh"), Sonde.run("completion").ok().out());
    String complete =
        "source \"$0\"; COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); COMP_LINE=$*; _complete_sonde; echo \"${COMPREPLY[*]}\"";

    assertThat(
            Sonde.start(Map.of(), "bash", "-c", complete, script, "sonde", "pre")
                .finish()
                .ok()
                .out()
                .strip())
        .isEqualTo("predict");
    assertThat(
            Sonde.start(Map.of(), "bash", "-c", complete, script, "sonde", "compare", "--j")
                .finish()
                .ok()
                .out()
                .strip())
        .isEqualTo("--jobs");
  }
}
