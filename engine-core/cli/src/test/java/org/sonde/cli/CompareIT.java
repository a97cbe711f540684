package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.engine.text.Tree;
import org.sonde.numerics.Normal;

class CompareIT {
  private static final String WAVE =
      """
      workflow:
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: "sin(9 * x)"}}
        budget: {runs: 8}
        pipeline: [{use: sample, design: random, points: 8}, validate]
      """;

  @TempDir Path folder;

  private Sonde.Result compare(String text, Object... more) {
    return Sonde.run(
        Stream.concat(
                Stream.of(
                    "compare",
                    Sonde.write(folder.resolve("c.yaml"), text),
                    "--out",
                    folder.resolve("out")),
                Stream.of(more))
            .toArray());
  }

  private static double cell(
      List<Map<String, String>> rows, String variant, String metric, String column) {
    return Double.parseDouble(
        rows.stream()
            .filter(row -> row.get("variant").equals(variant) && row.get("metric").equals(metric))
            .findFirst()
            .orElseThrow()
            .get(column));
  }

  private List<Path> files(String start) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("out"))) {
      return all.filter(path -> path.getFileName().toString().startsWith(start)).sorted().toList();
    }
  }

  @Test
  void figuresEqualThoseWorkedOutFromPredict() throws IOException {
    List<Map<String, String>> rows =
        compare(
                WAVE
                    + "seeds: 5\nband: 0.5\npoints: 64\nset: {goal: {kind: excursion, threshold: 0.3}, surrogate: gp, pipeline.sample.points: 4}\n")
            .ok()
            .table();

    List<String> lines = new ArrayList<>(Files.readAllLines(files("truth-").get(0)));
    lines.remove(1);
    Path at = Sonde.write(folder.resolve("at.csv"), String.join("\n", lines));
    double[] truth =
        Arrays.stream(Sonde.column(Sonde.rows(Sonde.read(at)), "x"))
            .map(x -> Math.sin(9 * x))
            .toArray();
    Map<String, List<Double>> expected = new HashMap<>();
    for (Path study : files("seed-")) {
      Sonde.Result predicted = Sonde.run("predict", study, "--at", at).ok();
      double[] mean = predicted.column("y_mean");
      double[] sd = predicted.column("y_sd");
      Map.<String, IntToDoubleFunction>of(
              "rmse", i -> Math.pow(mean[i] - truth[i], 2),
              "mean-variance", i -> sd[i] * sd[i],
              "coverage95", i -> Math.abs(mean[i] - truth[i]) <= 1.959964 * sd[i] ? 1 : 0,
              "misclassified",
                  i -> Math.abs(Normal.cdf((mean[i] - 0.3) / sd[i]) - (truth[i] > 0.3 ? 1 : 0)))
          .forEach(
              (metric, term) -> {
                double average = IntStream.range(0, 64).mapToDouble(term).sum() / 64;
                expected
                    .computeIfAbsent(metric, key -> new ArrayList<>())
                    .add(metric.equals("rmse") ? Math.sqrt(average) : average);
              });
    }
    assertThat(expected)
        .hasSize(4)
        .allSatisfy(
            (metric, values) -> {
              Collections.sort(values);
              assertThat(cell(rows, "default", metric, "low"))
                  .isCloseTo(values.get(1), within(1e-9));
              assertThat(cell(rows, "default", metric, "median"))
                  .isCloseTo(values.get(2), within(1e-9));
              assertThat(cell(rows, "default", metric, "high"))
                  .isCloseTo(values.get(3), within(1e-9));
            });
  }

  @Test
  void continuesWithoutRepeatingARunAndIgnoresTheNumberOfJobs() throws IOException {
    String file =
        WAVE + "points: 16\ncurve: 2\nvariants: {a: {}, b: {pipeline.sample.design: sobol}}\n";
    compare(file, "--seeds", 2, "--jobs", 1).ok();
    Path truth = files("truth-").get(0);
    String whole = Files.readString(truth);
    Files.write(truth, whole.lines().limit(6).toList());
    String journal = Files.readString(files("journal").get(0));

    Sonde.Result continued = compare(file, "--seeds", 3, "--jobs", 1).ok();

    assertThat(continued.err()).contains("making 12 top-level runs", "4 of 6 studies were already");
    assertThat(truth).hasContent(whole);
    assertThat(files("journal").get(0)).hasContent(journal);
    Sonde.Result atOnce =
        Sonde.run(
                "compare",
                folder.resolve("c.yaml"),
                "--out",
                folder.resolve("other"),
                "--seeds",
                3,
                "--jobs",
                4)
            .ok();
    assertThat(atOnce.out().replaceAll(".*seconds.*", ""))
        .isEqualTo(continued.out().replaceAll(".*seconds.*", ""));
    assertThat(folder.resolve("out/results.csv")).hasContent(continued.out());
    assertThat(compare(file.replace("sobol", "grid"), "--seeds", 3).ok().err())
        .contains("3 of 6 studies were already");
  }

  @Test
  void aCurvePassesThroughWhatASmallerBudgetGives() {
    List<Map<String, String>> rows =
        compare(
                WAVE
                    + """
        seeds: [7]
        optimum: 1
        curve: [0.5, 3, 8]
        set: {goal: maximize, surrogate: gp}
        variants: {whole: {}, never: {goal: {kind: maximize}, pipeline.sample.points: 2}}
        """)
            .ok()
            .table();

    Path study = folder.resolve("same");
    Sonde.run(
            "run",
            Sonde.write(folder.resolve("w.yaml"), WAVE.substring("workflow:\n".length())),
            "--seed",
            7,
            "--out",
            study)
        .ok();
    double[] values = Sonde.column(Sonde.runs(study), "y");
    double[] curve =
        Sonde.column(
            Sonde.rows(Sonde.read(folder.resolve("out/curves.csv"))).stream()
                .filter(
                    row -> row.get("variant").equals("whole") && row.get("metric").equals("regret"))
                .toList(),
            "median");
    assertThat(curve)
        .containsExactly(
            Double.POSITIVE_INFINITY,
            1 - Arrays.stream(values, 0, 3).max().orElseThrow(),
            1 - Arrays.stream(values).max().orElseThrow());
    assertThat(cell(rows, "whole", "regret", "median")).isEqualTo(curve[2]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set: {goal: maximize, simulator.noise-sd: 3}",
        "set: {goal: maximize, levels: [{name: only, cost: 1, with: {noise-sd: '3 + x'}}]}",
        "set: {goal: maximize, simulator.outputs.y: 'sin(9 * x) + 3 * sin(999 * x)'}\ntruth: {simulator.outputs.y: sin(9 * x)}"
      })
  void regretIsThatOfTheBestRunWithoutItsNoise(String noise) throws IOException {
    String file = WAVE + "seeds: 1\noptimum: 1\ncurve: [3, 8]\n" + noise;

    double regret = cell(compare(file).ok().table(), "default", "regret", "median");

    Tree best = Sonde.summary(files("seed-").get(0)).tree("best");
    assertThat(best.tree("outputs").number("y")).as("the lucky value").isGreaterThan(1);
    assertThat(regret).isCloseTo(1 - Math.sin(9 * best.tree("inputs").number("x")), within(1e-12));
    assertThat(Sonde.rows(Sonde.read(folder.resolve("out/curves.csv"))))
        .filteredOn(row -> row.get("metric").equals("regret"))
        .hasSize(2)
        .allSatisfy(row -> assertThat(Double.parseDouble(row.get("median"))).isBetween(0.0, 2.0));
  }

  @Test
  void aBestRunThatFailsWhenMadeAgainFailsItsStudyAndIsNotKept() throws IOException {
    Sonde.Result result =
        compare(
            WAVE + "seeds: 1\nset: {goal: minimize}\ntruth: {simulator.outputs.y: log(-1 - x)}");

    assertThat(result.err()).contains("gave no value when it was made again");
    assertThat(files("best-")).isEmpty();
  }

  @Test
  void anImportedRunOutsideTheRangesIsNotTheBest() {
    Sonde.write(folder.resolve("old.csv"), "x,y\n5,-7\n");

    List<Map<String, String>> rows =
        compare(WAVE + "seeds: 1\nset: {goal: minimize, data: old.csv}").ok().table();

    assertThat(cell(rows, "default", "best", "median")).isBetween(-1.0, 1.0);
  }

  @Test
  void aFailingVariantIsCountedAndTheRestGoOn() {
    Sonde.Result result =
        compare(
                WAVE
                    + "seeds: 2\npoints: 8\nfigures: [design.points]\nvariants: {sound: {}, '=broken': {simulator.outputs.y: 'log(-1 - x)'}}\n")
            .ok();

    assertThat(cell(result.table(), "'=broken", "", "failed")).isEqualTo(2);
    assertThat(cell(result.table(), "sound", "design.points", "median")).isEqualTo(8);
    assertThat(result.err()).contains("2 of 4 studies failed");
    assertThat(Sonde.read(folder.resolve("out/seeds.csv"))).contains("no finite output");
  }

  @Test
  void problemsShareVariantsAndNoiseIsNoticed() {
    Sonde.write(
        folder.resolve("levels.yaml"),
        """
        inputs: {x: [0, 1]}
        simulator: {use: function, name: forrester}
        levels: [{name: low, cost: 1, with: {level: 1}}, {name: high, cost: 10}]
        budget: {cost: 60}
        pipeline: [sample]
        """);
    Sonde.Result result =
        compare(
                """
        seeds: 1
        points: 8
        variants: {all: {}, alone: {only-levels: top}}
        problems:
          quiet: levels.yaml
          loud: {workflow: levels.yaml, set: {simulator.noise-sd: 1}}
          hushed: {workflow: levels.yaml, set: {simulator.noise-sd: 1}, truth: {simulator.noise-sd: 0}}
        """)
            .ok();

    assertThat(result.out())
        .contains("quiet,all,runs.low", "hushed,alone,runs.high")
        .doesNotContain("alone,runs.low");
    assertThat(result.err()).containsOnlyOnce("are noisy").contains("'loud' are noisy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "varients: {}|c.yaml:6:1: unknown key 'varients'",
        "variants: {a: {surrogate: gq}}|c.yaml:6:27",
        "variants: {a: gp}|expected a mapping of changes",
        "variants: {a: {only-levels: fine}}|no level is named 'fine'",
        "variants: {a: {inputs.z: [0, 1]}}|other inputs",
        "seeds: 2000000000|from 1 to 10000 seeds",
        "optimum: 3|minimize or maximize",
        "problems: {p: {seeds: 3}}|move it to the top"
      })
  void badInputIsRefusedBeforeAnyRun(String line, String message) {
    assertThat(compare(WAVE + line).exits(2).err()).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
