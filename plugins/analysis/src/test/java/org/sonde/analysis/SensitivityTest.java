package org.sonde.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;

class SensitivityTest {
  private static MemoryStudy analysed(Problem problem, Surrogate model) {
    MemoryStudy study =
        new MemoryStudy(problem, x -> 0).importing(0, new double[problem.domain().dimension()]);
    study.run(new Sensitivity(model, Optional.empty(), List.of(0.05, 0.5)));
    return study;
  }

  private static double[] numbers(MemoryStudy study, String path) {
    List<?> list = (List<?>) study.published("sensitivity.y." + path).orElseThrow();
    return list.stream().mapToDouble(Double.class::cast).toArray();
  }

  private static double ishigami(double[] x) {
    return Math.sin(Math.PI * x[0]) * (1 + 0.1 * Math.pow(Math.PI * x[2], 4))
        + 7 * Math.pow(Math.sin(Math.PI * x[1]), 2);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1e-20, 0", "1, 1e9"})
  void ishigamiHasItsExactIndicesInAnyUnits(double scale, double offset) {
    MemoryStudy study =
        analysed(Problems.box(3), new KnownModel(x -> offset + scale * ishigami(x), 0));
    Map<String, Double> exact =
        Map.of(
            "first.x1",
            0.3139,
            "first.x2",
            0.4424,
            "first.x3",
            0.0,
            "total.x1",
            0.5576,
            "total.x2",
            0.4424,
            "total.x3",
            0.2437);
    exact.forEach(
        (index, value) -> {
          assertThat(study.number("sensitivity.y." + index)).isCloseTo(value, within(0.005));
          double[] interval = numbers(study, "intervals." + index);
          assertThat(value).isBetween(interval[0], interval[1]);
          assertThat(interval[1] - interval[0]).isLessThan(0.06);
        });
    assertThat(study.number("sensitivity.y.variance"))
        .isCloseTo(13.8446 * scale * scale, withinPercentage(0.5));
    double[] at = numbers(study, "main-effects.x2.at");
    double[] effect = numbers(study, "main-effects.x2.mean");
    for (int s = 0; s < at.length; s++) {
      assertThat((effect[s] - offset) / scale)
          .isCloseTo(7 * Math.pow(Math.sin(Math.PI * at[s]), 2), within(0.02));
    }
  }

  /** The truth is x1 + (1 + 0.1 Z) x2, so x2's index is s² / (1 + s²) with s = 1 ± 0.196. */
  @Test
  void intervalsCarryTheEmulatorsUncertainty() {
    MemoryStudy study =
        analysed(Problems.box(2), new KnownModel(x -> x[0] + x[1], x -> 0.1 * x[1], 0));
    assertThat(numbers(study, "intervals.total.x2"))
        .containsExactly(new double[] {0.393, 0.589}, within(0.025));
    assertThat(numbers(study, "main-effects.x2.upper")[16]).isCloseTo(1.196, within(0.002));
  }

  @Test
  void normalAndIntegerInputsUseTheirOwnMeasures() {
    Problem problem =
        Problems.over(
            List.of(new Input.Normal("a", "", 5, 2), new Input.Range("n", "", 1, 3, false, true)),
            List.of());
    MemoryStudy study =
        analysed(problem, new KnownModel(x -> Arrays.stream(problem.domain().toUser(x)).sum(), 0));
    assertThat(study.number("sensitivity.y.mean")).isCloseTo(7, within(0.002));
    assertThat(study.number("sensitivity.y.first.n")).isCloseTo(1.0 / 7, within(0.003));
    assertThat(numbers(study, "main-effects.n.at")).containsExactly(1, 2, 3);
  }

  @Test
  void aRegionGivesTheDistributionButNoIndices() {
    Problem disc =
        Problems.over(Problems.box(2).domain().inputs(), List.of(x -> Math.hypot(x[0], x[1]) <= 1));
    MemoryStudy study = analysed(disc, new KnownModel(x -> x[0] * x[0] + x[1] * x[1], 0));
    assertThat(numbers(study, "quantiles"))
        .containsExactly(new double[] {0.05, 0.5}, within(0.005));
    assertThat(study.published("sensitivity.y.first")).isEmpty();
    assertThat(study.warnings()).singleElement().asString().contains("inputs dependent");
  }

  @Test
  void aConstantEmulatorHasNoIndices() {
    MemoryStudy study = analysed(Problems.box(2), new KnownModel(x -> 0.7, 1));
    assertThat(study.number("sensitivity.y.variance")).isZero();
    assertThat(study.published("sensitivity.y.first")).isEmpty();
  }

  @Test
  void aBrokenEmulatorIsAWarning() {
    MemoryStudy study = analysed(Problems.box(2), new KnownModel(x -> Double.NaN, 1));
    assertThat(study.warnings()).singleElement().asString().contains("could not be computed");
  }

  /**
   * The closed form is in Iooss and Prieur, "Shapley effects for sensitivity analysis with
   * correlated inputs".
   */
  @ParameterizedTest
  @CsvSource({"0.6", "-0.8"})
  void correlatedInputsGetTheirShapleyEffects(double rank) {
    Problem problem =
        Problems.written(
            """
            inputs: {a: [0, 1], b: {normal: {mean: 0, sd: 1}}, c: {normal: {mean: 0, sd: 1}}, d: [0, 1]}
            correlation: [[b, c, %s]]
            """
                .formatted(rank));
    MemoryStudy study =
        analysed(problem, new KnownModel(x -> Math.sqrt(3) * x[0] + x[1] + 2 * x[2], 0));
    double rho = 2 * Math.sin(Math.PI * rank / 6);
    double variance = 6 + 4 * rho;
    Map.of(
            "a",
            1.0,
            "b",
            1 + 2 * rho + 1.5 * rho * rho,
            "c",
            4 + 2 * rho - 1.5 * rho * rho,
            "d",
            0.0)
        .forEach(
            (input, part) -> {
              assertThat(study.number("sensitivity.y.shapley." + input))
                  .isCloseTo(part / variance, within(0.025));
              double[] interval = numbers(study, "intervals.shapley." + input);
              assertThat(part / variance).isBetween(interval[0] - 1e-9, interval[1]);
            });
    assertThat(study.number("sensitivity.y.variance")).isCloseTo(variance, within(0.05));
    assertThat(study.published("sensitivity.y.total")).isEmpty();
  }
}
