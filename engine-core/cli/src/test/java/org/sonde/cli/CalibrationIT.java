package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.text.Tree;

/** The goal {@code calibrate}, as users meet it. */
class CalibrationIT {
  private static final String DECAY =
      """
      inputs: {rate: [0.2, 3], t: [0, 2]}
      simulator: {use: expression, parameters: {h: 0}, outputs: {y: "exp(-rate * t) + h * t"}}
      goal: {kind: calibrate, to: measured.csv}
      surrogate: {use: gp, kernel: matern}
      budget: {runs: 20}
      pipeline: [sample, refine, validate]
      """;

  @TempDir Path folder;

  private Path measure(double rate) {
    return Sonde.write(
        folder.resolve("measured.csv"),
        List.of(0.5, 1.0, 1.5).stream()
            .map(t -> "y," + t + "," + Math.exp(-rate * t) + ",0.01\n")
            .collect(Collectors.joining("", "output,t,value,sd\n", "")));
  }

  private static Tree rate(Path study) {
    return Sonde.summary(study).tree("calibration").tree("inputs").tree("rate");
  }

  private static String grade(Path study) {
    return Sonde.summary(study).tree("verdict").text("grade");
  }

  @Test
  void aStudyFollowsItsMeasurementsAndThenDoesWithoutTheirFile() throws IOException {
    measure(1);
    Path study = Sonde.study(folder, DECAY);
    // The slopes t exp(−t) give the exact sd.
    assertThat(rate(study).number("mean")).isCloseTo(1, within(0.004));
    assertThat(rate(study).number("sd")).isCloseTo(0.01717, within(0.0017));
    assertThat(grade(study)).isEqualTo("good");
    List<Map<String, String>> runs = Sonde.timelessRuns(study);

    Path file = measure(1.6);
    Sonde.study(folder, DECAY, "--set", "budget.runs=28");
    Files.delete(file);

    assertThat(Sonde.timelessRuns(study)).hasSize(28).startsWith(runs.get(0)).containsAll(runs);
    assertThat(rate(study).number("mean")).isCloseTo(1.6, within(0.01));
    double[] draws = Sonde.column(Sonde.rows(Sonde.read(study.resolve("posterior.csv"))), "rate");
    assertThat(Arrays.stream(draws).average().orElseThrow())
        .isCloseTo(rate(study).number("mean"), within(1e-9));
    Sonde.run("report", study).ok();
    assertThat(Sonde.read(study.resolve("report.html")))
        .contains("The fit to the data")
        .doesNotContain("This page lacks");

    Sonde.study(folder, DECAY, "--set", "budget.runs=28", "--set", "goal=emulate");
    assertThat(study.resolve("posterior.csv")).doesNotExist();
  }

  @Test
  void cheapLevelsAndParallelRunsGiveTheSamePosterior() {
    measure(1);
    Path study =
        Sonde.study(
            folder,
            DECAY.replace("use: gp", "use: co-kriging").replace("runs: 20", "cost: 100")
                + """
                levels: [{name: coarse, cost: 1, with: {parameters: {h: 0.1}}}, {name: fine, cost: 8}]
                executor: {use: local, parallel: 3}
                """);

    assertThat(rate(study).number("mean")).isCloseTo(1, within(0.01));
    assertThat(rate(study).number("sd")).isBetween(0.015, 0.024);
  }

  @Test
  void importedRunsAloneShowThatNoInputsFit() {
    StringBuilder table = new StringBuilder("x,p,q\n");
    for (int x = 0; x <= 12; x++) {
      table.append(x + "," + x + "," + (20 - x) + "\n");
    }
    Sonde.write(folder.resolve("runs.csv"), table.toString());
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {x: [0, 12]}
            outputs: [p, q]
            data: runs.csv
            goal: {kind: calibrate, to: [{output: p, value: 4, sd: 0.2}, {output: q, value: 14, sd: 0.2}]}
            pipeline: [validate]
            """);

    assertThat(Sonde.run("status", study).ok().out()).contains("No inputs fit", "Verdict: poor");
    Tree best = Sonde.summary(study).tree("calibration").tree("best");
    assertThat(best.tree("inputs").number("x")).isEqualTo(5);
    assertThat(best.number("chi-squared")).isCloseTo(50, within(1e-9));

    Sonde.run("exclude", study, best.integer("run")).ok();
    assertThat(Sonde.summary(study).tree("calibration").tree("best").number("chi-squared"))
        .isCloseTo(100, within(1e-9));
  }
}
