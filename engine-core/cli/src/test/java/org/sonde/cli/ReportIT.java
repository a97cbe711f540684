package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;

/** The pages, in a real browser. */
class ReportIT {
  private static final String MARKUP = "</script><b>";
  private static final String CHARTS = "[...document.querySelectorAll('.chart')]";
  private static final String SLIDERS = "document.querySelectorAll('input[type=range]')";
  private static final String QUICK =
      "{use: refine, acquisition: %s, search: candidates, refit-every: 6}";

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path profile) throws IOException {
    browser = new Browser(profile);
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(browser).ifPresent(Browser::close);
  }

  /** Opens the folder's page, checks that it draws cleanly, and returns its text. */
  private static String read(Path study) {
    Path page = study.resolve("report.html");
    browser.open(page);
    String text = (String) browser.evaluate("document.body.innerText");
    assertThat(
            browser.evaluate(
                CHARTS
                    + ".every(chart => chart.querySelector('canvas').toDataURL().length > 4000)"))
        .as("every chart is painted")
        .isEqualTo(true);
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
    assertThat(text).doesNotContain("This page lacks", "NaN%", "undefined");
    return text;
  }

  @Test
  void choicesAreShownByNameAndCorrelatedInputsByShapleyEffects() {
    String text =
        read(
            Sonde.study(
                folder,
                """
                inputs: {m: {choices: ['%s', tin, lead]}, a: {gamma: {shape: 3, scale: 1}}, b: {values: [1, 2, 5]}}
                correlation: [[a, b, 0.5]]
                simulator: {use: expression, outputs: {y: m + a * b}}
                pipeline: [{use: sample, points: 14}, {use: sensitivity, samples: 256}, report]
                """
                    .formatted(MARKUP)));

    assertThat(text).contains("m = tin", "Shapley effects", "accounts for");
    browser.press(SLIDERS + "[0]", "Home");
    assertThat((String) browser.evaluate("document.body.innerText")).contains("m = " + MARKUP);
  }

  private static void assertASliderChangesAPlot() {
    String pixels =
        CHARTS
            + ".slice(0, 4).map(chart => chart.querySelector('canvas').toDataURL().length).join()";
    Object before = browser.evaluate(pixels);
    browser.press(SLIDERS + "[0]", "End");
    assertThat(browser.evaluate(pixels)).isNotEqualTo(before);
    assertThat(browser.complaints()).isEmpty();
  }

  /** The points of the mean in the profile with this label. */
  private static List<double[]> profile(String label) {
    return ((List<?>)
            browser.evaluate(
                "echarts.getInstanceByDom(document.querySelector('[aria-label=\""
                    + label
                    + "\"]')).getOption().series[1].data.map(point => point.value)"))
        .stream().map(Tree::toNumbers).toList();
  }

  @Test
  void aClickOnAPointOfAFrontShowsItsRunAndRingsItInEveryPlot() {
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {a: {range: [0, 1], unit: m}, n: {range: [1, 4], integer: true}}
        simulator: {use: expression, outputs: {p: "a * n", q: "a + 1 / n", r: "(a - 0.6)^2 + n"}}
        goal: {kind: pareto, objectives: {p: minimize, q: maximize, r: minimize}}
        pipeline: [{use: sample, points: 16}, validate, report]
        """);
    Tree run = Sonde.summary(study).trees("front").get(1);

    assertThat(read(study))
        .contains("The front has", "q against p", "r against q", "Hypervolume against cost");
    String chart = "echarts.getInstanceByDom(" + CHARTS + "[%d])";
    assertThat(browser.evaluate(chart.formatted(0) + ".getOption().series[1].name"))
        .isEqualTo("emulators");
    // No q is below 1/4, and the band must not trail off there.
    String lowest = "Math.min(...%s.getOption().series[2].data.map((at) => at[1]))";
    assertThat(((Number) browser.evaluate(lowest.formatted(chart.formatted(0)))).doubleValue())
        .isBetween(0.24, 1.2);
    browser.evaluate(CHARTS + "[0].scrollIntoView()");
    browser.click(
        "%s.convertToPixel('grid', [%s, %s]).map((at, k) => at + %s[0].getBoundingClientRect()[k ? 'y' : 'x'])"
            .formatted(
                chart.formatted(0),
                run.tree("outputs").get("p"),
                run.tree("outputs").get("q"),
                CHARTS));

    String chosen = (String) browser.evaluate("document.querySelector('.chosen').innerText");
    assertThat(chosen)
        .startsWith("run = " + run.integer("run") + ",")
        .endsWith("n = " + run.tree("inputs").integer("n"));
    assertThat(Double.parseDouble(chosen.replaceAll(".*a \\(m\\) = ([^,]+),.*", "$1")))
        .isCloseTo(run.tree("inputs").number("a"), within(1e-6));
    assertThat(
            Tree.toNumbers(
                browser.evaluate(chart.formatted(2) + ".getOption().series.at(-1).data[0]")))
        .containsExactly(
            new double[] {run.tree("outputs").number("q"), run.tree("outputs").number("r")},
            within(1e-4));
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void anEmulatorsProfilesAreWhatPredictGivesAtTheSliders() {
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {a: {range: [0, 2], unit: m}, b: {range: [1, 100], scale: log}, c: {range: [1, 4], integer: true}}
        simulator: {use: expression, outputs: {y: "1e9 + sin(2 * a) * log(b) + c", z: "a * c"}}
        pipeline: [{use: sample, points: 40}, validate, {use: sensitivity, samples: 256}, report]
        """);

    assertThat(read(study))
        .contains(
            "The emulator predicts y",
            "\nz\t",
            "a = 1 m",
            "Error against cost",
            "Predicted against observed",
            "Calibration",
            "Sobol indices");
    assertASliderChangesAPlot();
    browser.press(SLIDERS + "[2]", "Home");
    List<double[]> drawn = profile("y against b");
    Path at =
        Sonde.write(
            folder.resolve("at.csv"),
            drawn.stream()
                .map(point -> "2," + point[0] + ",1\n")
                .collect(Collectors.joining("", "a,b,c\n", "")));
    assertThat(Sonde.run("predict", study, "--at", at).ok().column("y_mean"))
        .hasSizeGreaterThan(8)
        .containsExactly(drawn.stream().mapToDouble(point -> point[1]).toArray(), within(1e-4));

    browser.press("document.querySelector('select')", "End");
    assertThat(profile("z against a")).isNotEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void levels() {
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {a: [0, 1], b: [0, 1]}
        simulator: {use: function, name: currin}
        levels: [{name: coarse, cost: 1, with: {level: 1}}, {name: fine, cost: 10}]
        pipeline: [{use: sample, points: {coarse: 16, fine: 4}}, {use: validate, points: 20}, report]
        """);

    assertThat(read(study))
        .contains(
            "Runs by level and order",
            "coarse\t16\t0\t16\t28.6%",
            "20 runs that it was not fitted to",
            "typical error of "
                + Numbers.rounded(
                    Sonde.summary(study).tree("validation").tree("y").number("rmse"), 2));
    assertASliderChangesAPlot();
  }

  @Test
  void optimisation() {
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {a: [-2, 2], b: [-2, 2]}
        simulator: {use: function, name: goldstein-price}
        goal: minimize
        budget: {runs: 24}
        surrogate: {use: relaxed-gp, relax: [[3000, .inf]]}
        pipeline: [{use: sample, points: 20}, %s, report]
        """
                .formatted(QUICK.formatted("ei")));

    assertThat(read(study))
        .contains(
            "The lowest y found",
            "Run " + Sonde.summary(study).tree("best").integer("run") + " gave it",
            "Best value against cost",
            "Raw against relaxed values");
    assertASliderChangesAPlot();
  }

  @Test
  void anExcursionInARegionWithFailures() {
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {a: [-1, 1], b: [-1, 1]}
        region: ["a^2 + b^2 >= 0.1"]
        simulator: {use: expression, outputs: {y: "a + 0 * sqrt(0.8 - b)"}}
        goal: {kind: excursion, threshold: 0}
        budget: {runs: 24}
        pipeline: [{use: sample, points: 22}, %s, validate, report]
        """
                .formatted(QUICK.formatted("straddle")));

    assertThat(read(study))
        .containsPattern("y exceeds 0 on (49\\.\\d|50|50\\.\\d)% of the inputs")
        .contains("Chance that it exceeds 0", "Failed runs", "no finite output");
    assertASliderChangesAPlot();
  }

  @Test
  void namesStayText() {
    Sonde.write(
        folder.resolve("runs.csv"),
        "</script><b>,<!--,<img src=x>\n0,0,1\n1,0,2\n0,1,4\n1,1,3\n0.5,0.4,3\n");
    Path study =
        Sonde.study(
            folder,
            """
        name: "<b>&amp;"
        inputs: {"</script><b>": {range: [0, 1], unit: "<b>"}, "<!--": [0, 1]}
        outputs: ["<img src=x>"]
        goal: maximize
        data: runs.csv
        """);

    assertThat(read(study))
        .contains(
            "at " + MARKUP + " = 0 <b>, <!-- = 1",
            "The highest <img src=x> found is 4.",
            "<b>&amp;");
    assertASliderChangesAPlot();
    browser.evaluate(
        CHARTS
            + ".forEach(chart => echarts.getInstanceByDom(chart).dispatchAction({type: 'showTip', seriesIndex: 1, dataIndex: 0}))");
    assertThat(browser.evaluate("document.querySelectorAll('b, img').length")).isEqualTo(0);
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void anUnfinishedStudyIsShownAsFarAsItHasCome() {
    Path study = folder.resolve("study");
    Sonde.run(
            "run",
            Sonde.write(
                folder.resolve("w.yaml"),
                "{inputs: {x: [0, 1]}, outputs: [y], simulator: manual, budget: {runs: 30}}"),
            "--out",
            study)
        .exits(3);
    Sonde.run("report", study).ok();
    assertThat(read(study)).contains("There is no emulator yet", "it is waiting");

    String told =
        Sonde.run("ask", study, "-n", 4).table().stream()
            .map(row -> row.get("_run") + "," + row.get("x") + "\n")
            .collect(Collectors.joining("", "_run,y\n", ""));
    Sonde.run("tell", study, Sonde.write(folder.resolve("told.csv"), told));
    String journal = Sonde.read(study.resolve("journal.jsonl"));
    Sonde.run("report", study).ok();

    assertThat(read(study))
        .contains("The emulator predicts y", "The study has not finished", "rests on only 4 runs");
    assertThat(study.resolve("journal.jsonl")).hasContent(journal);
  }

  @Test
  void fiveThousandRunsOfManyInputsStaySmall() throws IOException {
    List<String> names = IntStream.range(0, 12).mapToObj(k -> "x" + k).toList();
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {%s}
        simulator: {use: expression, outputs: {y: "sin(3 * x3) + x7 * x1"}}
        surrogate: {use: polynomial, degree: 1}
        pipeline: [{use: sample, design: random, points: 1}, report]
        data: runs.csv
        """
                .formatted(
                    names.stream().map(name -> name + ": [0, 1]").collect(Collectors.joining(", ")))
                .replace("runs.csv", table(names).toString()));

    assertThat(Files.size(study.resolve("report.html"))).isLessThan(3_000_000);
    assertThat(read(study)).contains("5,001 runs", "One slider moves at a time", "are held");
    assertASliderChangesAPlot();
  }

  private Path table(List<String> names) {
    SplittableRandom random = new SplittableRandom(1);
    return Sonde.write(
        folder.resolve("runs.csv"),
        Stream.generate(() -> random.doubles(names.size()).toArray())
            .limit(5000)
            .map(
                x ->
                    Arrays.stream(x).mapToObj(value -> value + ",").collect(Collectors.joining())
                        + (Math.sin(3 * x[3]) + x[7] * x[1]))
            .collect(Collectors.joining("\n", String.join(",", names) + ",y\n", "\n")));
  }

  @Test
  void aComparison() {
    Path file =
        Sonde.write(
            folder.resolve("c.yaml"),
            """
        workflow:
          inputs: {x: [0, 1]}
          simulator: {use: expression, outputs: {y: "sin(9 * x)"}}
          budget: {runs: 12}
        seeds: 6
        points: 32
        curve: 2
        variants:
          "</script><b>": {pipeline: [{use: sample, points: 12}]}
          few: {pipeline: [{use: sample, points: 3}]}
        """);
    Sonde.run("compare", file, "--out", folder.resolve("out")).ok();

    assertThat(read(folder.resolve("out")))
        .contains(
            MARKUP + " does best",
            "beats few on 6 seeds and loses on 0",
            "Good: the checks support this",
            "Against cost");
  }

  @Test
  void aReportThatCannotBeWrittenDoesNotFailItsStudy() throws IOException {
    Path blocked = Files.createDirectories(folder.resolve("study/.report.html.new/in-the-way"));
    Path study =
        Sonde.study(
            folder,
            "{inputs: {x: [0, 1]}, simulator: {use: expression, outputs: {y: 7}}, budget: {runs: 4}}");

    assertThat(Sonde.summary(study).texts("warnings"))
        .anyMatch(warning -> warning.contains("report could not be written"));
    assertThat(Sonde.run("report", study).exits(2).err()).contains("--out");
    Files.delete(blocked);
    Files.delete(blocked.getParent());
    Sonde.run("report", study).ok();
    assertThat(read(study))
        .contains("Every run gave y = 7", "Poor: do not rely")
        .doesNotContain("could not be written");
  }

  @Test
  void theReportJudgesByTheTableThatAStepValidatesAgainst(@TempDir Path home) {
    Sonde.write(home.resolve("true.csv"), "x,y\n0.1,0.01\n0.5,0.25\n0.8,0.64\n");
    Path judged =
        Sonde.study(
            home,
            """
            inputs: {x: [0, 1]}
            simulator: {use: expression, outputs: {y: x^2}}
            pipeline: [{use: sample, points: 6}, {use: validate, against: true.csv}, report]
            """);
    assertThat(Sonde.read(judged.resolve("report.html")))
        .contains("runs that it was not fitted to");

    Sonde.write(judged.resolve("report.html"), "");
    Sonde.run("report", judged).ok();

    assertThat(Sonde.read(judged.resolve("report.html")))
        .contains("runs that it was not fitted to");
  }
}
