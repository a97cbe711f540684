package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.engine.text.Tree;

/** Optimisation and excursion sets, from the workflow to the summary. */
class GoalsIT {
  private static final String GOLDSTEIN_PRICE =
      """
      inputs: {a: [-2, 2], b: [-2, 2]}
      simulator: {use: function, name: goldstein-price}
      goal: minimize
      budget: {runs: 50}
      pipeline: [sample, refine, validate]
      """;

  private static double number(Path study, String path) {
    Object node = Sonde.summary(study).entries();
    for (String key : path.split("\\.", -1)) {
      node = Tree.of(node).get(key);
    }
    return ((Number) node).doubleValue();
  }

  private static void assertNoPointTwice(Path study, String... inputs) {
    assertThat(Sonde.runs(study).stream().map(run -> Arrays.stream(inputs).map(run::get).toList()))
        .doesNotHaveDuplicates();
  }

  @Test
  void minimisesASteepFunctionAndSaysWhereTheEmulatorHolds(@TempDir Path folder) {
    Path study = Sonde.study(folder, GOLDSTEIN_PRICE, "--seed", 2);
    assertThat(number(study, "best.outputs.y")).isCloseTo(3, within(0.1));
    assertThat(Sonde.summary(study).texts("warnings")).isEmpty();
    assertThat(Sonde.summary(study).tree("error").tree("y").texts("reasons").toString())
        .contains("range of interest");
    Path points = Sonde.write(folder.resolve("points.csv"), "a,b\n0,-1\n");
    Sonde.Result predicted =
        Sonde.run("predict", study.resolve("emulator.json"), "--at", points).ok();
    assertThat(predicted.column("y_mean")[0]).isCloseTo(3, within(0.1));
    assertThat(predicted.err()).contains("range of interest");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ei", "ucb", "ei, search: smc", "ei, batch: 4"})
  void aMinimumOnTheBoundaryIsRunOnce(String choice, @TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {x: [0, 1]}
            simulator: {use: expression, outputs: {y: x}}
            goal: minimize
            budget: {runs: 22}
            pipeline: [sample, {use: refine, acquisition: CHOICE}]
            """
                .replace("CHOICE", choice));
    assertThat(number(study, "best.outputs.y")).isZero();
    assertThat(number(study, "runs.ok")).isEqualTo(22);
    assertNoPointTwice(study, "x");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aGentleFunctionDoesNotStallInACornerNearItsMinimum(int seed, @TempDir Path folder) {
    String workflow =
        """
        inputs: {a: [0, 1], b: [0, 1]}
        simulator: {use: expression, outputs: {y: "sin(5*a)*b"}}
        goal: minimize
        budget: {runs: 14}
        pipeline: [sample, refine]
        """;
    assertThat(number(Sonde.study(folder, workflow, "--seed", seed), "best.outputs.y"))
        .isCloseTo(-1, within(1e-3));
  }

  @Test
  void stopsWhenEveryIntegerPointHasBeenRun(@TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {i: {range: [1, 3], integer: true}, j: {range: [1, 3], integer: true}}
            simulator: {use: expression, outputs: {y: "(i - 2)^2 + j"}}
            goal: minimize
            budget: {runs: 20}
            pipeline: [{use: sample, points: 3}, refine]
            """);
    assertThat(number(study, "runs.ok")).isEqualTo(9);
    assertThat(Sonde.summary(study).toString()).contains("Every possible point");
    assertNoPointTwice(study, "i", "j");
  }

  @Test
  void maximisesOverAnIntegerAndARange(@TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {n: {range: [1, 30], integer: true}, x: [0, 1]}
            simulator: {use: expression, outputs: {y: "-(n - 17.3)^2/50 - (x - n/40)^2"}}
            goal: maximize
            budget: {runs: 28}
            pipeline: [sample, refine]
            """);
    assertThat(number(study, "best.inputs.n")).isEqualTo(17);
    assertThat(number(study, "best.inputs.x")).isCloseTo(0.425, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ei", "ucb"})
  void findsASmallFeasibleDiscAmongHighValues(String acquisition, @TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [0, 1], b: [0, 1]}
            simulator:
              use: expression
              outputs: {y: "exp(3*(a + b))", gap: "(a - 0.8)^2 + (b - 0.8)^2"}
            goal: {kind: minimize, output: y, subject-to: ["gap <= 0.005"]}
            budget: {runs: 30}
            pipeline: [{use: sample, points: 8}, {use: refine, acquisition: CHOICE}]
            """
                .replace("CHOICE", acquisition));
    assertThat(number(study, "best.outputs.gap")).isLessThanOrEqualTo(0.005);
    assertThat(number(study, "best.outputs.y")).isCloseTo(Math.exp(4.5), withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(x - 0.2)^2", "(x - 0.8)^2 - 100"})
  void theOptimumIsTheTopLevels(String cheap, @TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {x: [0, 1]}
            simulator: {use: expression, outputs: {y: "(x - 0.8)^2"}}
            levels:
              - {name: cheap, cost: 1, with: {outputs: {y: "CHEAP"}}}
              - {name: exact, cost: 100}
            goal: minimize
            budget: {cost: 1000}
            pipeline: [sample, refine]
            """
                .replace("CHEAP", cheap));
    assertThat(number(study, "best.inputs.x")).isCloseTo(0.8, within(0.01));
    assertThat(number(study, "best.outputs.y")).isBetween(0.0, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{name: exact, cost: 10}]",
        "[{name: cheap, cost: 1, with: {parameters: {bias: 0.3}}}, {name: exact, cost: 10}]"
      })
  void measuresTheOutsideOfADisc(String levels, @TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [-1, 1], b: [-1, 1]}
            simulator: {use: expression, outputs: {y: "exp(a^2 + b^2 - 0.5) + bias*a"}, parameters: {bias: 0}}
            levels: LEVELS
            goal: {kind: excursion, threshold: 1}
            budget: {cost: 300}
            pipeline: [sample, refine, {use: validate, points: 256}]
            """
                .replace("LEVELS", levels));
    assertThat(number(study, "excursion.volume")).isCloseTo(1 - Math.PI / 8, within(0.01));
    assertThat(number(study, "validation.y.misclassified")).isLessThan(0.02);
    Path points = Sonde.write(folder.resolve("points.csv"), "a,b\n0.4,0.4\n0.6,0.6\n");
    assertThat(Sonde.run("predict", study, "--at", points).ok().column("y_probability"))
        .containsExactly(new double[] {0, 1}, within(0.01));
  }

  @Test
  void withNoiseThePredictedOptimumIsNotTheLuckiestRun(@TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {x: [0, 1]}
            simulator: {use: expression, outputs: {y: "exp(20*(x - 0.4)^2)"}, noise-sd: 0.1}
            goal: minimize
            budget: {runs: 40}
            pipeline: [sample, refine, validate]
            """);
    assertThat(number(study, "optimum.inputs.x")).isCloseTo(0.4, within(0.05));
    assertThat(number(study, "optimum.mean"))
        .isCloseTo(1, within(0.08))
        .isGreaterThan(number(study, "best.outputs.y"));
  }

  @Test
  void aContinuedStudyEqualsOneThatNeverStopped(@TempDir Path first, @TempDir Path second) {
    String workflow =
        GOLDSTEIN_PRICE.replace("sample, refine, validate", "{use: sample, points: 10}, refine");
    Sonde.study(first, workflow, "--set", "budget.runs=15");
    assertThat(Sonde.timelessRuns(Sonde.study(first, workflow, "--set", "budget.runs=20")))
        .isEqualTo(Sonde.timelessRuns(Sonde.study(second, workflow, "--set", "budget.runs=20")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"relaxed-gp", "{use: relaxed-gp, relax: [[3, .inf]]}"})
  void aRelaxedProcessSettles(String surrogate, @TempDir Path scratch) {
    Path study =
        Sonde.study(
            scratch,
            """
            inputs: {a: [0, 1], b: [0, 1]}
            simulator: {use: expression, outputs: {y: "exp(3*a*b) + sin(9*a) * cos(7*b)"}}
            goal: minimize
            surrogate: %s
            budget: {runs: 32}
            pipeline: [{use: sample, points: 22}, {use: refine, settle: 0.2}]
            """
                .formatted(surrogate));
    assertThat(Sonde.read(study.resolve("journal.jsonl"))).contains("\"settled\"");
  }
}
