package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/** Outputs that are curves. One plain kernel keeps their many fits quick. */
class CurvesIT {
  private static final String QUICK = "surrogate: {use: gp, kernel: matern, starts: 1}\n";
  private static final String DECAY =
      """
      inputs: {a: [1, 2], b: [0.5, 2]}
      simulator: {use: expression, outputs: {y: a * exp(-b * t) + h * t}, parameters: {h: 0}}
      outputs: {y: {along: t, grid: {range: [0, 2], points: 5}}}
      """;

  @TempDir Path folder;

  private Sonde.Result simulate(String workflow) {
    return Sonde.run(
        "simulate",
        Sonde.write(folder.resolve("w.yaml"), "inputs: {x: [0, 1]}\n" + workflow),
        "--at",
        Sonde.write(folder.resolve("at.csv"), "x\n0\n"));
  }

  private Sonde.Result read(String text, String options) {
    Sonde.write(folder.resolve("text"), text.replace("~", "\n"));
    return simulate(
        "simulator: {use: process, command: [cat, text], files: [text], outputs: {y: {%s}}}"
            .formatted(options));
  }

  /** Rows of x and of a curve at 1, 2, 3 and so on. */
  private Path table(String name, double[] xs, int length, DoubleBinaryOperator curve) {
    StringBuilder text = new StringBuilder("x");
    IntStream.rangeClosed(1, length).forEach(j -> text.append(",y[" + j + "]"));
    for (double x : xs) {
      text.append("\n" + x);
      IntStream.rangeClosed(1, length).forEach(j -> text.append("," + curve.applyAsDouble(x, j)));
    }
    return Sonde.write(folder.resolve(name), text.toString());
  }

  private static double[] evenly(int count) {
    return IntStream.range(0, count).mapToDouble(i -> (i + 0.5) / count).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t v~1 5~2 7                   | column: v, along: t
          t,v~2,7~2,7~1,5               | column: 2, along: 1
          POINTS 2~1 5~2 7              | column: 2, along: 1
          0 3~4 11                      | column: 2, along: 1, grid: [1, 2]
          {"v": [5, 7]}                 | json: /v, reduce: none
          {"v": [7, 5], "t": [2, 1]}    | json: /v, along: /t
          [5, 7]                        | json: '', grid: {range: [1, 2], points: 2}
          t=1 v=5~t=2 v=7               | pattern: 'v=(.+)', along: 't=(.)'
          """)
  void readsAProgramsCurve(String text, String options) {
    assertThat(read(text, options).ok().out()).isEqualTo("x,y[1],y[2]\n0,5,7\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t v                 | column: v, along: t               | it is empty
          t v~1 5             | column: v, along: t               | only one value
          1 5~3 6~2 7~4 8     | column: 2, along: 1               | not sorted
          1 5~2 nan~3 7       | column: 2, along: 1               | no finite value at 2
          1 5~nan nan~3 7     | column: 2, along: 1               | has no position
          1 5~2 ?~3 7         | column: 2, along: 1               | '?', not a number
          nan 5~2 6~3 7       | column: 2, along: 1               | neither a header nor a row
          1 5~2 7             | column: 2, along: 1, grid: [1, 3] | it is short
          [5, 7, 9]           | json: '', grid: [1, 2]            | 3 values for 2 positions
          [5, null]           | json: '', reduce: none            | no finite value at 2
          [[1, 5], [2, 7]]    | json: '', reduce: none            | several lists
          """)
  void aFaultyCurveFailsItsRunWithTheReason(String text, String options, String reason) {
    assertThat(read(text, options).exits(1).err()).contains("run 1 failed", "'y'", reason);
  }

  @ParameterizedTest
  @CsvSource({
    "'9 s 5 y_1 7 y_2', 0, '0,9,5,7'",
    "'7 y_2 5 y_1 9 s', 0, '0,9,5,7'",
    "'9 5 7 8', 1, '0,,,'"
  })
  void aDakotaFieldIsACurve(String results, int status, String row) {
    Sonde.write(folder.resolve("driver"), "grep -q ASV_3:y_2 $1 && echo " + results + " > $2");
    Sonde.Result result =
        simulate(
            "simulator: {use: dakota, command: [sh, driver], files: [driver]}\noutputs: {s: {}, y: {grid: [0.5, 3]}}");

    assertThat(result.exits(status).out()).isEqualTo("x,s,y[0.5],y[3]\n" + row + "\n");
  }

  @Test
  void aShortRunFailsUntilTheGridFitsItAndIsNeverMadeAgain() {
    Sonde.write(folder.resolve("solve"), "echo 0 $1; echo 1 2; [ $2 = 3 ] || echo 2 4");
    String workflow =
        """
        inputs: {x: [0, 1]}
        simulator:
          {use: process, command: [sh, solve, "{{x}}", "{{_run}}"], files: [solve], outputs: {y: {column: 2, along: 1}}}
        outputs: {top: {formula: max(y)}}
        pipeline: [{use: sample, points: 4}]
        """
            + QUICK;
    Path study = Sonde.study(folder, workflow);
    assertThat(Sonde.runs(study).get(2))
        .containsEntry("_status", "failed")
        .containsEntry("y[0]", "");
    assertThat(Sonde.runs(study).get(2).get("_message")).contains("it is short");
    assertThat(Sonde.runs(study).get(3)).containsEntry("top", "4").containsEntry("y[2]", "4");
    Sonde.run("tell", study, study.resolve("runs.csv"), "--replace").ok();
    assertThat(Sonde.summary(study).list("corrected")).isEmpty();

    Sonde.run("exclude", study, 1, 2).ok();
    assertThat(Sonde.summary(study).texts("warnings").toString())
        .contains("'y' is kept from 0 to 1", "give the curve a 'grid'");

    Sonde.study(folder, workflow, "--set", "simulator.outputs.y.grid=[0.5, 1]");
    assertThat(Sonde.summary(study).tree("runs").entries())
        .containsEntry("failed", 0)
        .containsEntry("calls", 4);
    assertThat(Sonde.runs(study).get(3))
        .containsEntry("top", "2")
        .containsKey("y[0.5]")
        .doesNotContainKey("y[2]");
  }

  @Test
  void aSequentialStudyWithLevelsContinuesAndPredicts() {
    String workflow =
        DECAY
            + """
        levels: [{name: coarse, cost: 1, with: {parameters: {h: 0.1}}}, {name: fine, cost: 6}]
        surrogate: {use: co-kriging, kernel: matern, starts: 1}
        budget: {cost: 45}
        pipeline: [sample, refine]
        """;
    Path study = Sonde.study(folder, workflow);
    List<Map<String, String>> first = Sonde.timelessRuns(study);
    Sonde.study(
        folder,
        workflow,
        "--set",
        "budget.cost=60",
        "--set",
        "outputs.y.scale=log",
        "--set",
        "executor.parallel=2");

    assertThat(Sonde.timelessRuns(study)).hasSizeGreaterThan(first.size()).containsAll(first);
    Sonde.Result at =
        Sonde.run(
                "predict",
                study.resolve("emulator.json"),
                "--at",
                Sonde.write(folder.resolve("at.csv"), "a,b\n1.3,0.9\n"),
                "--bands")
            .ok();
    double truth = 1.3 * Math.exp(-0.9 * 1.5);
    assertThat(at.column("y[1.5]_mean")[0]).isCloseTo(truth, within(0.01));
    assertThat(truth).isBetween(at.column("y[1.5]_lower")[0], at.column("y[1.5]_upper")[0]);
  }

  @Test
  void theVerdictTheIndicesTheReportAndTheServerAreOfTheWholeCurve() {
    Path study =
        Sonde.study(
            folder,
            DECAY.replace("a * exp(-b * t)", "a + 2 * b * t").replace("points: 5", "points: 3")
                + QUICK
                + "budget: {runs: 20}\npipeline: [{use: sample, points: 20}, validate, sensitivity, report]");

    Tree summary = Sonde.summary(study);
    assertThat(summary.tree("error").tree("y").number("relative")).isLessThan(0.01);
    // The variances are 1/12 from a, and 0, 9/12 and 36/12 from b.
    Tree indices = summary.tree("sensitivity").tree("y");
    assertThat(indices.tree("total").number("a")).isCloseTo(3.0 / 48, within(0.005));
    assertThat(indices.tree("along").tree("first").numbers("b"))
        .containsExactly(new double[] {0, 0.9, 36.0 / 37}, within(0.02));
    assertThat(Sonde.read(study.resolve("report.html")))
        .contains("The worst run")
        .doesNotContain("This page lacks");

    try (Sonde.Running server = Sonde.launch(Map.of(), "serve", study, "--port", 0)) {
      Sonde.await("it prints its address", () -> Sonde.read(server.out()).endsWith("\n"));
      String url = Sonde.read(server.out()).strip();
      String jacobian =
          "{\"name\":\"forward\",\"input\":[[1.5,1]],\"inWrt\":0,\"outWrt\":0,\"vec\":[0,1]}";
      String reply =
          HttpClient.newHttpClient()
              .sendAsync(
                  HttpRequest.newBuilder(URI.create(url + "/ApplyJacobian"))
                      .POST(HttpRequest.BodyPublishers.ofString(jacobian))
                      .build(),
                  HttpResponse.BodyHandlers.ofString())
              .join()
              .body();
      assertThat(Json.read(reply.getBytes(StandardCharsets.UTF_8)).numbers("output"))
          .containsExactly(new double[] {0, 2, 4}, within(0.01));
      // The served vector is a curve to a client too.
      Sonde.Result served =
          Sonde.run(
                  "simulate",
                  Sonde.write(
                      folder.resolve("client.yaml"),
                      "inputs: {a: [1, 2], b: [0.5, 2]}\noutputs: {y: {along: index}}\nsimulator: {use: umbridge, url: '"
                          + url
                          + "'}"),
                  "--at",
                  Sonde.write(folder.resolve("at.csv"), "a,b\n1.5,1\n"))
              .ok();
      assertThat(served.column("y[3]")[0]).isCloseTo(5.5, within(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({"'{use: gp, kernel: matern, starts: 1, noise: estimate}'", "polynomial"})
  void whatNoBasisCanHoldIsInTheErrorAndTheBands(String surrogate) {
    SplittableRandom random = new SplittableRandom(3);
    DoubleBinaryOperator rough = (x, j) -> x * j + random.nextGaussian();
    table("runs.csv", evenly(16), 60, rough);
    Path truth = table("truth.csv", evenly(9), 60, rough);

    Path study =
        Sonde.study(
            folder,
            "inputs: {x: [0, 1]}\noutputs: [y]\ndata: runs.csv\npipeline: [validate]\nsurrogate: "
                + surrogate);

    assertThat(Sonde.summary(study).tree("error").tree("y").number("rmse")).isBetween(0.95, 1.5);
    List<Map<String, String>> found = Sonde.rows(Sonde.read(truth));
    List<Map<String, String>> bands =
        Sonde.run("predict", study, "--at", truth, "--bands").ok().table();
    long held = 0;
    for (int j = 1; j <= 60; j++) {
      double[] values = Sonde.column(found, "y[" + j + "]");
      double[] lower = Sonde.column(bands, "y[" + j + "]_lower");
      double[] upper = Sonde.column(bands, "y[" + j + "]_upper");
      held +=
          IntStream.range(0, 9).filter(i -> lower[i] <= values[i] && values[i] <= upper[i]).count();
    }
    assertThat(held / 540.0).isBetween(0.85, 0.995);
  }

  @Test
  void toldColumnsMakeACurveAndAShiftOfItIsAContradiction() {
    Path study = folder.resolve("study");
    Sonde.run(
        "run",
        Sonde.write(
            folder.resolve("lab.yaml"),
            "inputs: {x: [0, 1]}\noutputs: [y]\nsimulator: manual\npipeline: [{use: sample, points: 3}]\n"
                + QUICK),
        "--out",
        study);
    String told =
        Arrays.stream(Sonde.run("ask", study, "-n", 3).ok().column("_run"))
            .mapToObj(run -> run + ",1," + (run + 1) + "\n")
            .collect(Collectors.joining());

    Sonde.run("tell", study, Sonde.write(folder.resolve("told.csv"), "_run,y[10],y[20]\n" + told))
        .ok();

    assertThat(Sonde.column(Sonde.runs(study), "y[20]")).containsExactly(2, 3, 4);
    assertThat(Sonde.summary(study).texts("warnings")).as("only one value is constant").isEmpty();
    Path swapped = Sonde.write(folder.resolve("swapped.csv"), "_run,y[20],y[10]\n" + told);
    assertThat(Sonde.run("tell", study, swapped).exits(2).err()).contains("already told");
    Sonde.run("tell", study, swapped, "--replace").ok();
    assertThat(Sonde.column(Sonde.runs(study), "y[10]")).containsExactly(2, 3, 4);
  }

  @Test
  void aGoalTakesACurveOnlyThroughAFormula() {
    String workflow = DECAY + QUICK + "budget: {runs: 9}\npipeline: [sample, refine]\n";
    assertThat(
            Sonde.run("check", Sonde.write(folder.resolve("w.yaml"), workflow + "goal: minimize"))
                .exits(2)
                .err())
        .contains("'y' is a curve", "max(y)");

    Path study =
        Sonde.study(
            folder,
            workflow + "goal: {kind: minimize, output: area}",
            "--set",
            "outputs.area={formula: integral(y)}");

    assertThat(Sonde.summary(study).tree("best").tree("outputs").entries())
        .containsOnlyKeys("area");
    assertThat(Sonde.summary(study).tree("best").tree("outputs").number("area")).isLessThan(0.6);
  }

  @Test
  void compareJudgesAllTheValues() {
    Sonde.write(folder.resolve("w.yaml"), DECAY + QUICK + "budget: {runs: 12}");
    Path file =
        Sonde.write(
            folder.resolve("c.yaml"),
            "workflow: w.yaml\nseeds: 1\npoints: 20\nvariants: {plain: {pipeline: [{use: sample, points: 12}]}}");

    Sonde.run("compare", file, "--out", folder.resolve("out")).ok();

    List<Map<String, String>> results = Sonde.rows(Sonde.read(folder.resolve("out/results.csv")));
    results = results.stream().filter(row -> row.containsValue("relative-rmse")).toList();
    assertThat(Sonde.column(results, "median")[0]).isBetween(1e-4, 0.1);
  }
}
