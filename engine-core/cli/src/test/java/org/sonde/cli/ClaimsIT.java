package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;

/** What a study says of itself, against the truth. */
class ClaimsIT {
  private static final String SQUARE = "inputs: {a: [0, 1], b: [0, 1]}\n";
  private static final String WAVE = "sin(5 * a) * cos(3 * b) + a";

  @TempDir Path folder;

  private static double wave(double a, double b) {
    return Math.sin(5 * a) * Math.cos(3 * b) + a;
  }

  private static String simulator(String formula, String more) {
    return "simulator: {use: expression, outputs: {y: \"%s\"}%s}\n".formatted(formula, more);
  }

  private Sonde.Result predictions(Path study) {
    SplittableRandom random = new SplittableRandom(1);
    String rows =
        IntStream.range(0, 500)
            .mapToObj(i -> random.nextDouble() + "," + random.nextDouble())
            .collect(Collectors.joining("\n", "a,b\n", "\n"));
    return Sonde.run(
            "predict", study, "--bands", "--at", Sonde.write(folder.resolve("at.csv"), rows))
        .ok();
  }

  private static double[] truth(Sonde.Result predicted) {
    double[] a = predicted.column("a");
    double[] b = predicted.column("b");
    return IntStream.range(0, a.length).mapToDouble(i -> wave(a[i], b[i])).toArray();
  }

  private static double trueError(Sonde.Result predicted) {
    double[] truth = truth(predicted);
    double[] means = predicted.column("y_mean");
    return Math.sqrt(
        IntStream.range(0, means.length)
            .mapToDouble(i -> Math.pow(means[i] - truth[i], 2))
            .average()
            .orElseThrow());
  }

  @Test
  void aSoundStudyStatesItsErrorEverywhereAlikeAndWarnsOfNothing() throws IOException {
    Path study = Sonde.study(folder, SQUARE + simulator(WAVE, "") + "budget: {runs: 40}");

    Tree summary = Sonde.summary(study);
    Tree error = summary.tree("error").tree("y");
    Sonde.Result predicted = predictions(study);
    // An error that falls as fast as this one is overstated, since the folds have fewer runs.
    assertThat(trueError(predicted))
        .isBetween(error.number("rmse") / 3, error.numbers("interval")[1]);
    assertThat(summary.tree("verdict").text("grade")).isEqualTo("good");
    assertThat(summary.texts("warnings")).isEmpty();
    assertThat(predicted.err()).isEmpty();
    String shown = Numbers.rounded(error.number("rmse"), 2);
    assertThat(Sonde.run("status", study).ok().out())
        .contains("Emulator of y: good. Typical error (RMSE) " + shown, "Halving the error of y");
    try (Browser browser = new Browser(Files.createDirectory(folder.resolve("profile")))) {
      browser.open(study.resolve("report.html"));
      assertThat(
              Double.parseDouble(
                  (String)
                      browser.evaluate("document.querySelectorAll('#errors td')[1].textContent")))
          .isEqualTo(Double.parseDouble(shown));
      assertThat(((Number) browser.evaluate("data.outputs[0].history.at(-1).error")).doubleValue())
          .isCloseTo(error.number("rmse"), withinPercentage(0.01));
      assertThat((String) browser.evaluate("document.body.innerText"))
          .contains("Predicted against found", "Error against cost");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void aCheapRunAtTheSamePointDoesNotVouchForATopLevelOne() {
    Path study =
        Sonde.study(
            folder,
            SQUARE
                + simulator(WAVE + " + h * b", ", parameters: {h: 0}")
                + """
                levels: [{name: coarse, cost: 1, with: {parameters: {h: 1e-4}}}, {name: fine, cost: 6}]
                budget: {cost: 60}
                pipeline: [sample, refine, validate]
                """);

    double stated = Sonde.summary(study).tree("error").tree("y").number("rmse");
    assertThat(trueError(predictions(study)) / stated).isBetween(1 / 3.0, 3.0);
    List<RunRecord> runs = List.copyOf(Ledger.read(study).runs());
    assertThat(runs.get(0).forecast().orElseThrow().why()).contains("sample");
    assertThat(runs.get(runs.size() - 1).forecast().orElseThrow())
        .satisfies(said -> assertThat(said.why()).contains("best score", "for the cost"))
        .satisfies(said -> assertThat(said.predicted().get("y").sd()).isPositive());
  }

  @ParameterizedTest
  @CsvSource({"1", "2", "3", "4"})
  void aWildOutputThatAFewRunsHappenToFitIsNeverGood(int seed) {
    Path study =
        Sonde.study(
            folder,
            SQUARE
                + simulator("sin(40 * a) * cos(40 * b)", "")
                + "budget: {runs: 10}\npipeline: [sample, refine, validate]",
            "--seed",
            seed);

    assertThat(Sonde.summary(study).tree("verdict").text("grade")).isNotEqualTo("good");
  }

  @Test
  void theErrorAndTheBandsIncludeTheNoise() {
    Path study =
        Sonde.study(
            folder,
            SQUARE
                + simulator(WAVE, ", noise-sd: 0.2")
                + "budget: {runs: 80}\npipeline: [{use: sample, points: 80}, validate]");

    Tree error = Sonde.summary(study).tree("error").tree("y");
    assertThat(error.number("rmse")).isBetween(0.16, 0.3);
    assertThat(error.texts("next")).anyMatch(step -> step.contains("noise alone"));
    Sonde.Result predicted = predictions(study);
    assertThat(predicted.column("y_upper")[0] - predicted.column("y_lower")[0]).isBetween(0.6, 1.3);
  }

  @Test
  void untilErrorStopsOnlyOnceTheErrorIsThatLow() {
    Path study =
        Sonde.study(
            folder,
            SQUARE
                + simulator(WAVE, "")
                + "budget: {runs: 90}\npipeline: [sample, {use: refine, until: {error: 0.02}}, validate]");

    Tree summary = Sonde.summary(study);
    assertThat(summary.tree("runs").integer("ok")).isLessThan(70);
    assertThat(summary.tree("error").tree("y").number("relative")).isLessThan(0.02);
    // The output's standard deviation is 0.6.
    assertThat(trueError(predictions(study))).isLessThan(0.02 * 0.6 * 1.5);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "0, 0.5, 'b' is always 0.5",
        "1, 0, 'a' and 'b' vary together",
        "0.3, 0, 'a' and 'b' vary together"
      })
  void dataThatDoNotVaryAnInputGiveNoGoodVerdictAndNoIndices(
      double slope, double offset, String named) {
    DoubleUnaryOperator b = a -> offset + slope * a;
    Sonde.write(
        folder.resolve("data.csv"),
        IntStream.rangeClosed(0, 30)
            .mapToDouble(i -> i / 30.0)
            .mapToObj(a -> a + "," + b.applyAsDouble(a) + "," + wave(a, b.applyAsDouble(a)))
            .collect(Collectors.joining("\n", "a,b,y\n", "\n")));
    Path study =
        Sonde.study(
            folder, SQUARE + "outputs: [y]\ndata: data.csv\npipeline: [validate, sensitivity]");

    Tree summary = Sonde.summary(study);
    assertThat(summary.tree("verdict").text("grade")).isNotEqualTo("good");
    assertThat(String.join("\n", summary.texts("warnings"))).contains(named);
    assertThat(summary.tree("sensitivity").tree("y").entries())
        .doesNotContainKeys("first", "total");
    assertThat(predictions(study).err()).contains("the runs say nothing about");
    Path known =
        Sonde.write(folder.resolve("known.csv"), "a,b\n0.51," + b.applyAsDouble(0.51) + "\n");
    assertThat(Sonde.run("predict", study, "--at", known).ok().err()).doesNotContain("say nothing");
  }

  @ParameterizedTest
  @CsvSource({"minimize, exp(9 * (a + b))", "maximize, -exp(12 * a) - 50 * b"})
  void anOptimumFarFromTheUnconstrainedOneAgreesWithItsRun(String kind, String formula) {
    Path study =
        Sonde.study(
            folder,
            SQUARE
                + """
                simulator: {use: expression, outputs: {y: "%s", gap: "(a - 0.75)^2 + (b - 0.7)^2"}}
                goal: {kind: %s, output: y, subject-to: [gap <= 0.01]}
                budget: {runs: 28}
                pipeline: [sample, refine, validate]
                """
                    .formatted(formula, kind));

    Tree summary = Sonde.summary(study);
    Tree at = summary.tree("best").tree("inputs");
    double best = summary.tree("best").tree("outputs").number("y");
    Path point =
        Sonde.write(folder.resolve("at.csv"), "a,b\n" + at.number("a") + "," + at.number("b"));
    assertThat(summary.tree("optimum").number("mean")).isEqualTo(best);
    assertThat(Sonde.run("predict", study, "--at", point).ok().column("y_mean")[0])
        .isCloseTo(best, withinPercentage(0.1));
    assertThat(summary.texts("warnings")).isEmpty();
  }

  @Test
  void theMapOfASmallSetShowsItsEdgeAndTheInputsThatMakeIt() throws IOException {
    Path study =
        Sonde.study(
            folder,
            "inputs: {a: [0, 1], b: [0, 1], c: [0, 1], d: [0, 1]}\n"
                + simulator("0.05 * a + (1 - d) * (1 - c) * (4 * b - 4) + 2 * c * d", "")
                + "goal: {kind: excursion, threshold: 1.6}\nbudget: {runs: 40}");

    assertThat(Sonde.run("status", study).ok().out()).contains("The 95% interval is");
    try (Browser browser = new Browser(Files.createDirectory(folder.resolve("profile")))) {
      browser.open(study.resolve("report.html"));
      assertThat(browser.evaluate("data.sliders.list.slice(0, 2).map((each) => each.input).join()"))
          .isEqualTo("2,3");
      assertThat(browser.evaluate("data.sliders.start[2] * data.sliders.start[3] > 0.75"))
          .isEqualTo(true);
    }
  }
}
