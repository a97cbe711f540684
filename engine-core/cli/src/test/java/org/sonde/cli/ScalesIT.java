package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs that are fitted on a log scale, by choice or by order. */
class ScalesIT {
  private static final String STEEP = "exp(4 * sin(3 * x))";

  @TempDir Path folder;

  private Path study(String name, String formula, String rest) {
    Path workflow =
        Sonde.write(
            folder.resolve(name + ".yaml"),
            "inputs: {x: [0, 2]}\nsimulator: {use: expression, outputs: {y: '%s'}}\n%s"
                .formatted(formula, rest));
    Sonde.run("run", workflow, "--out", folder.resolve(name)).ok();
    return folder.resolve(name);
  }

  private double predicted(Path study, double x, String column) {
    return Sonde.run(
            "predict",
            study,
            "--bands",
            "--at",
            Sonde.write(folder.resolve("at.csv"), "x\n" + x + "\n"))
        .ok()
        .column(column)[0];
  }

  @Test
  void aLogScaleGivesTheMomentsOfTheLogarithmFittedByHand() {
    String rest = "surrogate: {use: gp, kernel: matern}\npipeline: [{use: sample, points: 7}]\n";
    Path scaled = study("scaled", STEEP, rest + "outputs: {y: {scale: log}}");
    Path byHand = study("by-hand", "4 * sin(3 * x)", rest);
    double variance = Math.pow(predicted(byHand, 0.01, "y_sd"), 2);
    double mean = Math.exp(predicted(byHand, 0.01, "y_mean") + variance / 2);

    assertThat(variance).isGreaterThan(0.01);
    assertThat(predicted(scaled, 0.01, "y_mean")).isCloseTo(mean, withinPercentage(0.1));
    assertThat(predicted(scaled, 0.01, "y_sd"))
        .isCloseTo(mean * Math.sqrt(Math.expm1(variance)), withinPercentage(0.1));
    assertThat(predicted(scaled, 0.01, "y_lower"))
        .isCloseTo(Math.exp(predicted(byHand, 0.01, "y_lower")), withinPercentage(0.1));
  }

  @Test
  void theSummarySaysWhatTheDefaultChose() {
    Path study = study("auto", STEEP, "budget: {runs: 14}\npipeline: [sample, refine]");

    assertThat(Sonde.run("status", study).ok().out())
        .containsPattern("Model of y: .* on a log scale");
    assertThat(predicted(study, 0.01, "y_mean"))
        .isCloseTo(Math.exp(4 * Math.sin(0.03)), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "surrogate: {use: gp, kernel: gaussian}\npipeline: [sample, {use: refine, acquisition: {use: imse, method: closed-form}}]",
        "pipeline: [sample, {use: refine, acquisition: mice, search: candidates}, validate, sensitivity]",
        "surrogate: polynomial",
        "surrogate: increments\nlevels: [{name: a, cost: 1}, {name: b, cost: 5}]\npipeline: [{use: sample, points: 4}, {use: refine, acquisition: mice, allocator: mlasce, search: candidates}]"
      })
  void methodsThatNeedAKernelOrHaveNoneTakeALogScale(String methods) {
    Path study =
        study("logged", "exp(3 * x)", "outputs: {y: {scale: log}}\nbudget: {runs: 12}\n" + methods);

    assertThat(predicted(study, 1, "y_mean")).isCloseTo(Math.exp(3), withinPercentage(5));
  }

  @Test
  void aConstraintAndAThresholdStayInTheUsersUnits() {
    String logged =
        "outputs: {y: {scale: log}, cost: {formula: x}}\nbudget: {runs: 14}\npipeline: [sample, refine]\n";
    Path optimum =
        study(
            "optimum",
            "exp(3 * x)",
            logged + "goal: {kind: minimize, output: cost, subject-to: [y >= 20]}");
    Path contour =
        study(
            "contour", "exp(3 * x)", logged + "goal: {kind: excursion, output: y, threshold: 20}");

    for (Path study : new Path[] {optimum, contour}) {
      assertThat(Arrays.stream(Sonde.column(Sonde.runs(study), "y")))
          .anyMatch(y -> Math.abs(y - 20) < 0.05);
    }
  }
}
