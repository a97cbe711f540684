package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.engine.text.Tree;

/** Polynomials, sparse grids and sensitivity, through the built product. */
class PolynomialIT {
  private static final Path PAPER = Sonde.PROJECT.resolve("workflows/papers/polynomials");

  /** The first range is so far from zero that its nodes are rounded on their way to a run. */
  private static final String SPARSE =
      """
      inputs:
        a: [1000000000, 1000000002]
        b: {normal: {mean: 5, sd: 2}}
        c: {range: [1, 100], scale: log}
      simulator:
        use: expression
        outputs:
          y: "(a - 1000000001) * (b - 5)"
          z: "log(c)^2"
      surrogate: polynomial
      pipeline: [sparse-grid, sensitivity]
      budget: {runs: 40}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "sine-projection, 3.724e-3, 3.876e-3",
    "sine-gp-gauss, 1.823e-3, 1.897e-3",
    "sine-gp-ivar, 0, 3e-5"
  })
  void theSineHasItsSquaredRelativeError(String name, double least, double most) {
    Path study = folder.resolve("study");
    Sonde.run("run", PAPER.resolve(name + ".yaml"), "--out", study).ok();
    // The trapezoid rule is exact to rounding for smooth functions under a normal weight.
    String line =
        IntStream.rangeClosed(-240, 240)
            .mapToObj(i -> "\n" + i / 20.0)
            .collect(Collectors.joining());
    Sonde.Result predicted =
        Sonde.run("predict", study, "--at", Sonde.write(folder.resolve("line.csv"), "x" + line))
            .ok();
    double[] x = predicted.column("x");
    double[] means = predicted.column("y_mean");
    double error = 0;
    double norm = 0;
    for (int i = 0; i < x.length; i++) {
      double weight = Math.exp(-x[i] * x[i] / 2);
      double truth = Math.sin(Math.PI * x[i] + 0.2);
      error += weight * Math.pow(means[i] - truth, 2);
      norm += weight * truth * truth;
    }
    assertThat(error / norm).isBetween(least, most);
  }

  @Test
  void aParallelSparseGridIsExtendedWithoutRepeatsAndGivesExactIndices() {
    Sonde.study(folder, SPARSE, "--set", "executor.parallel=4");
    Path study =
        Sonde.study(folder, SPARSE, "--set", "executor.parallel=4", "--set", "budget.runs=90");
    assertThat(
            Sonde.runs(study).stream()
                .map(run -> List.of(run.get("a"), run.get("b"), run.get("c"))))
        .doesNotHaveDuplicates()
        .hasSizeBetween(75, 90);
    Tree y = Sonde.summary(study).tree("sensitivity").tree("y");
    assertThat(y.text("method")).isEqualTo("coefficients");
    assertThat(y.number("variance")).isCloseTo(4.0 / 3, within(1e-6));
    assertThat(y.tree("first").number("a")).isCloseTo(0, within(1e-12));
    assertThat(y.tree("total").number("b")).isCloseTo(1, within(1e-12));
    assertThat(Sonde.summary(study).tree("sensitivity").tree("z").number("mean"))
        .isCloseTo(Math.pow(Math.log(100), 2) / 3, within(1e-12));
  }

  @Test
  void anAcquisitionThatNeedsCovariancesIsRefused() {
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            SPARSE.replace("sparse-grid", "sample, {use: refine, acquisition: imse}"));
    assertThat(Sonde.run("check", workflow).exits(2).err()).contains("acquisition", "covariances");
  }

  @Test
  void aSparseGridThatNothingWouldStopIsRefused() {
    Path workflow = Sonde.write(folder.resolve("w.yaml"), SPARSE.replace("budget: {runs: 40}", ""));
    assertThat(Sonde.run("check", workflow).exits(2).err()).contains("budget");
  }

  @Test
  void twoHundredRunsOfIshigamiGiveItsSobolIndices() {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [-3.14159265, 3.14159265], b: [-3.14159265, 3.14159265], c: [-3.14159265, 3.14159265]}
            simulator: {use: function, name: ishigami}
            budget: {runs: 200}
            pipeline: [{use: sample, points: 200}, sensitivity]
            """);
    Tree y = Sonde.summary(study).tree("sensitivity").tree("y");
    assertThat(
            Stream.of("first", "total")
                .flatMapToDouble(kind -> Stream.of("a", "b", "c").mapToDouble(y.tree(kind)::number))
                .toArray())
        .containsExactly(new double[] {0.3139, 0.4424, 0, 0.5576, 0.4424, 0.2437}, within(0.02));
  }

  @Test
  void thePapersComparisonPassesItsCheck() {
    Sonde.run(
            "compare", PAPER.resolve("gp-against-smolyak.compare.yaml"), "--check", "--out", folder)
        .ok();
  }
}
