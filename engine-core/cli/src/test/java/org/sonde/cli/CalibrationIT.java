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
    Sonde.Result carried =
        Sonde.run(
                "predict",
                study,
                "--bands",
                "--at",
                Sonde.write(folder.resolve("at.csv"), "t\n0.75\n"))
            .ok();
    double[] values = Arrays.stream(draws).map(rate -> Math.exp(-0.75 * rate)).sorted().toArray();
    assertThat(carried.out()).startsWith("t,y_mean,y_sd,y_lower,y_upper\n");
    assertThat(carried.column("y_mean")[0]).isCloseTo(values[values.length / 2], within(0.002));
    assertThat(carried.column("y_lower")[0]).isCloseTo(values[values.length / 40], within(0.003));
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

  @Test
  void aCurveUnderKnownConditionsTellsAChoiceAndANumber() {
    StringBuilder table = new StringBuilder("output,at,batch,value,sd\n");
    for (double t : new double[] {0.1, 0.45, 0.9}) {
      table.append("y," + t + ",old," + (1 + 1.3 * t) + ",0.02\n");
      table.append("y," + t + ",new," + (2 + 1.3 * t) + ",0.02\n");
    }
    Sonde.write(folder.resolve("measured.csv"), table.toString());
    Path study =
        Sonde.study(
            folder,
            """
            inputs:
              slope: {lognormal: {mean: 1, sd: 0.3}}
              law: {choices: {straight: {bend: 0}, bent: {bend: 2}}}
              batch: {choices: {old: {base: 1}, new: {base: 2}}}
            outputs: {y: {along: t, grid: {range: [0, 1], points: 5}}}
            simulator: {use: expression, outputs: {y: "batch.base + slope * t + law.bend * t^2"}}
            goal: {kind: calibrate, to: measured.csv}
            budget: {runs: 22}
            pipeline: [{use: sample, points: 18}, refine, validate]
            """);

    Tree inputs = Sonde.summary(study).tree("calibration").tree("inputs");
    assertThat(inputs.tree("law").tree("probabilities").number("straight")).isGreaterThan(0.95);
    assertThat(inputs.tree("slope").number("mean")).isCloseTo(1.3, within(0.015));
    assertThat(Sonde.read(study.resolve("posterior.csv")))
        .startsWith("slope,law\n")
        .contains(",straight\n");
    Sonde.Result carried =
        Sonde.run("predict", study, "--at", Sonde.write(folder.resolve("at.csv"), "batch\nnew\n"))
            .ok();
    assertThat(carried.column("y[1]_mean")[0]).isCloseTo(3.3, within(0.02));
    assertThat(carried.column("y[1]_sd")[0]).isBetween(0.01, 0.03);
  }

  @Test
  void compareRanksByTheBestFit() {
    Path file =
        Sonde.write(
            folder.resolve("fit.compare.yaml"),
            """
            workflow:
              inputs: {a: [0, 1]}
              simulator: {use: expression, outputs: {y: a^2}}
              goal: {kind: calibrate, to: [{output: y, value: 0.3, sd: 0.002}]}
              surrogate: {use: gp, kernel: matern}
              budget: {runs: 8}
            seeds: 1
            variants:
              chosen: {pipeline: [sample, refine, validate]}
              spread: {pipeline: [{use: sample, points: 8}, validate]}
            """);

    List<Double> misfits =
        Sonde.run("compare", file, "--out", folder.resolve("out")).ok().table().stream()
            .filter(row -> "calibration.best.chi-squared".equals(row.get("metric")))
            .map(row -> Double.valueOf(row.get("median")))
            .toList();

    assertThat(misfits).hasSize(2).isSorted().first().matches(misfit -> misfit < 4);
  }

  @Test
  void askAndTellCarryACorrelatedPriorToAnInputThatWasNeverSeen() {
    Path study = folder.resolve("study");
    Path file =
        Sonde.write(
            folder.resolve("study.yaml"),
            """
            inputs: {a: {normal: {mean: 0, sd: 1}}, b: {normal: {mean: 0, sd: 1}}}
            correlation: [[a, b, 0.8]]
            outputs: [y]
            simulator: manual
            goal: {kind: calibrate, to: [{output: y, value: 1, sd: 0.1}]}
            surrogate: {use: gp, kernel: matern}
            budget: {runs: 12}
            pipeline: [{use: sample, points: 8}, refine, validate]
            """);
    Sonde.run("run", file, "--out", study).exits(3);
    for (int count : new int[] {8, 2, 2}) {
      String results =
          Sonde.run("ask", study, "-n", count).ok().table().stream()
              .map(row -> row.get("_run") + "," + row.get("a") + "\n")
              .collect(Collectors.joining("", "_run,y\n", ""));
      Sonde.run("tell", study, Sonde.write(folder.resolve("told.csv"), results)).ok();
    }

    double linear = 2 * Math.sin(Math.PI * 0.8 / 6);
    Tree b = Sonde.summary(study).tree("calibration").tree("inputs").tree("b");
    assertThat(b.number("mean")).isCloseTo(linear / 1.01, within(0.05));
    assertThat(b.number("sd")).isCloseTo(Math.sqrt(1 - linear * linear / 1.01), within(0.04));
  }
}
