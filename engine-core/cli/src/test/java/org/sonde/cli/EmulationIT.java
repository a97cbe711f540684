package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.engine.text.Tree;

/** Awkward outputs, units and levels, through whole studies with the default methods. */
class EmulationIT {
  private static final String PIPELINE = "pipeline: [sample, refine, validate]\n";
  private static final String TWO_LEVELS =
      """
      inputs: {a: [0, 1], b: [0, 1]}
      simulator: {use: expression, outputs: {y: "sin(6*a) * cos(4*b)"}}
      levels: [{name: cheap, cost: 1, with: {outputs: {y: "%s"}}}, {name: dear, cost: 8}]
      budget: {cost: 96}
      pipeline: [sample, refine, {use: validate, points: 200}]
      """;

  @TempDir Path folder;

  private Path study(String name, String workflow, Object... more) {
    return Sonde.study(folder.resolve(name), workflow, more);
  }

  private Path square(String formula, int runs) {
    return study(
        "square",
        "inputs: {a: [0, 1], b: [0, 1]}\nsimulator: {use: expression, outputs: {y: \""
            + formula
            + "\"}}\nbudget: {runs: "
            + runs
            + "}\n"
            + PIPELINE);
  }

  private static String warnings(Path study) {
    return String.join("\n", Sonde.summary(study).texts("warnings"));
  }

  private static double separation(Path study) {
    return Sonde.summary(study).tree("design").number("separation");
  }

  private static double error(Path study) {
    return Sonde.summary(study).tree("validation").tree("y").number("rmse");
  }

  @Test
  void aConstantOutputIsPredictedAndExplorationGoesOn() {
    Path study = square("7", 14);
    assertThat(Sonde.runs(study)).hasSize(14);
    assertThat(separation(study)).isGreaterThan(0.05);
    assertThat(warnings(study)).contains("Every run gave the same 'y'");
    assertThat(
            Sonde.run(
                    "predict",
                    study,
                    "--at",
                    Sonde.write(folder.resolve("at.csv"), "a,b\n0.3,0.9\n"))
                .ok()
                .column("y_mean"))
        .containsExactly(7);
  }

  @Test
  void anOutputTooWildForTheBudgetIsSaidToBeAndSpaceIsFilled() {
    Path study = square("sin(40*a) * cos(40*b)", 10);
    assertThat(warnings(study)).contains("no better than");
    assertThat(separation(study)).isGreaterThan(0.08);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-20 * %s", "1e9 + %s"})
  void awkwardUnitsGiveTheSameStudy(String output) {
    String formula = "(sin(5*%s) + exp(%s))";
    String awkward =
        output.replace("%s", formula.formatted("(a - 1e10) / 2.9e11", "(b - 1e-6) / 9.9e-5"));
    double[] plain = Sonde.column(Sonde.runs(square(formula.formatted("a", "b"), 14)), "a");
    Path study =
        study(
            "awkward",
            "inputs: {a: [1e10, 3e11], b: [1e-6, 1e-4]}\nsimulator: {use: expression, outputs: {y: \""
                + awkward
                + "\"}}\nbudget: {runs: 14}\n"
                + PIPELINE);
    // An offset of 1e9 rounds the outputs at 1e-7, and each choice magnifies what the last one
    // differed by.
    int compared = output.contains("+") ? 10 : 14;
    assertThat(
            Arrays.stream(Sonde.column(Sonde.runs(study), "a"))
                .limit(compared)
                .map(a -> (a - 1e10) / 2.9e11)
                .toArray())
        .containsExactly(Arrays.copyOf(plain, compared), within(1e-4));
  }

  @Test
  void replicatesHaveTheirOwnSeedsAndAreChosenWhenTheyPay() {
    Path study =
        study(
            "noisy",
            """
        inputs: {x: {range: [1, 5], integer: true}}
        simulator: {use: expression, outputs: {y: "x^2"}, noise-sd: "0.1 * x^2"}
        surrogate: {use: gp, noise: varying}
        budget: {runs: 70}
        pipeline: [{use: sample, points: 5, replicates: 6}, {use: refine, refit-every: 10}]
        """);
    double[] chosen = Arrays.copyOfRange(Sonde.column(Sonde.runs(study), "x"), 30, 70);
    assertThat(Sonde.column(Sonde.runs(study), "y")).hasSize(70).doesNotHaveDuplicates();
    assertThat(Arrays.stream(chosen).average().orElseThrow()).isGreaterThan(3.8);
  }

  @Test
  void aFaithfulCheapLevelPaysAndTheSummarySaysSo() {
    String workflow = TWO_LEVELS.replace("%s", "0.9 * sin(6*a) * cos(4*b) + 0.2*a");
    Path study = study("levels", workflow, "--set", "executor.parallel=2");
    assertThat(error(study))
        .isLessThan(0.3 * error(study("top", workflow, "--set", "surrogate=gp")));
    Tree summary = Sonde.summary(study);
    assertThat(summary.number("cost")).isLessThanOrEqualTo(96);
    assertThat(summary.tree("contribution").tree("y").number("cheap")).isGreaterThan(2);
    assertThat(Sonde.run("status", study).ok().toString())
        .contains("without them the predicted error of 'y' would be");
  }

  @Test
  void anUnrelatedCheapLevelIsDroppedAndNamed() {
    Path study = study("levels", TWO_LEVELS.replace("%s", "cos(31*a*b)"));
    assertThat(Sonde.summary(study).tree("levels").tree("dear").integer("runs"))
        .isGreaterThanOrEqualTo(8);
    assertThat(warnings(study)).contains("Level 'cheap' is not helping");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{use: refine, acquisition: mice, allocator: mlasce}",
        "{use: refine, allocator: le-gratiet}",
        "{use: refine, acquisition: variance, allocator: planned}"
      })
  void incrementsSpendTheBudgetAndSurviveAFailedPartner(String refine) {
    Path study =
        study(
            "levels",
            TWO_LEVELS.replace("%s", "sin(6*a) * cos(4*b) + 0.1 * sqrt(0.8 - a)"),
            "--set",
            "surrogate=increments",
            "--set",
            "pipeline=[{use: sample, points: 5}, " + refine + "]");
    assertThat(Sonde.summary(study).number("cost")).isBetween(95.0, 96.0);
    assertThat(warnings(study)).contains("Level 'cheap' has no value of 'y'");
  }

  @Test
  void aTightLimitOnRunsIsSpentAtTheTopLevel() {
    Path study =
        study(
            "levels",
            TWO_LEVELS.replace("%s", "0.9 * sin(6*a) * cos(4*b)"),
            "--set",
            "budget={cost: 400, runs: 24}");
    assertThat(Sonde.runs(study).subList(20, 24)).allMatch(run -> run.get("_level").equals("dear"));
  }
}
