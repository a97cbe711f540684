package org.sonde.engine.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.problem.Domain;
import org.sonde.engine.Workflows;
import org.sonde.numerics.Normal;
import org.sonde.numerics.Points;

/** The laws of correlated inputs and of linear regions, against closed forms. */
class DependentInputsTest {
  private static final int COUNT = 4000;

  /** Kolmogorov's distance, which independent draws pass 999 times in 1000. */
  private static final double NEAR = 1.95 / Math.sqrt(COUNT);

  @TempDir Path folder;

  private Domain domain(String inputs, String more) {
    return Workflows.problem(folder, "inputs={" + inputs + "}", more).domain();
  }

  private Domain mixture(int parts, String input, String condition) {
    return domain(
        IntStream.range(0, parts)
            .mapToObj(k -> "w" + k + ": " + input)
            .collect(Collectors.joining(", ")),
        "region=['"
            + condition.replace(
                "SUM",
                IntStream.range(0, parts).mapToObj(k -> "w" + k).collect(Collectors.joining(" + ")))
            + "']");
  }

  private static double[][] sample(Domain domain) {
    return Arrays.stream(domain.spread(COUNT, new SplittableRandom(1)))
        .map(domain::toUser)
        .toArray(double[][]::new);
  }

  private static double kolmogorov(
      double[][] sample, ToDoubleFunction<double[]> statistic, DoubleUnaryOperator cumulative) {
    double[] sorted = Arrays.stream(sample).mapToDouble(statistic).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .mapToDouble(i -> Math.abs(cumulative.applyAsDouble(sorted[i]) - (i + 0.5) / sorted.length))
        .max()
        .orElseThrow();
  }

  @Test
  void ranksHaveTheStatedCorrelationsAndEachInputItsOwnLaw() {
    Domain domain =
        domain(
            "a: [2, 4], b: {exponential: {mean: 3}}, c: {normal: {mean: 0, sd: 1}}, d: [0, 1]",
            "correlation=[[a, b, 0.7], [c, b, -0.4]]");
    double[][] sample = sample(domain);
    double[][] shares =
        Arrays.stream(sample)
            .map(x -> new double[] {x[0] / 2 - 1, -Math.expm1(-x[1] / 3), Normal.cdf(x[2]), x[3]})
            .toArray(double[][]::new);
    for (double[] pair : new double[][] {{0, 1, 0.7}, {1, 2, -0.4}, {0, 2, 0}, {1, 3, 0}}) {
      double moment =
          Arrays.stream(shares).mapToDouble(u -> u[(int) pair[0]] * u[(int) pair[1]]).sum() / COUNT;
      assertThat(12 * moment - 3).isCloseTo(pair[2], within(0.005));
      assertThat(kolmogorov(shares, u -> u[(int) pair[1]], u -> u)).isLessThan(0.01);
    }
    double[] unit = {0.2, 0.9, 0.4, 0.7};
    assertThat(domain.toUnitCube(domain.fromUnitCube(unit))).containsExactly(unit, within(1e-12));
  }

  /** A part of a uniform mixture is Beta(1, n − 1), and a slack counts as one more part. */
  @ParameterizedTest
  @CsvSource({
    "3, SUM == 1, 2",
    "10, 2 == 2 * (SUM), 9",
    "25, SUM == 1, 24",
    "9, SUM <= 1, 9",
    "6, 0.999999 <= SUM <= 1.000001, 5",
    "6, abs(SUM - 1) < 1e-6, 5"
  })
  void aMixtureIsUniformWhateverItsVolume(int parts, String condition, int power) {
    double[][] sample = sample(mixture(parts, "[0, 1]", condition));
    for (int k : new int[] {0, parts / 2, parts - 1}) {
      assertThat(kolmogorov(sample, x -> x[k], w -> 1 - Math.pow(1 - w, power)))
          .isLessThan(1.5 * NEAR);
    }
    double slack = condition.contains("==") ? 1e-14 : 2e-6;
    assertThat(Arrays.asList(sample)).allMatch(x -> Arrays.stream(x).sum() <= 1 + slack);
    assertThat(Arrays.asList(sample))
        .allMatch(x -> power == parts || Arrays.stream(x).sum() >= 1 - slack);
  }

  @Test
  void anEqualityConditionsTheInputsOwnLaws() {
    // Independent gammas with a fixed sum share it as a beta: here Beta(2, 1).
    double[][] gammas =
        sample(
            domain(
                "a: {gamma: {shape: 2, scale: 1}}, b: {exponential: {mean: 1}}, c: [0, 1]",
                "region=[a + b == 2]"));
    assertThat(kolmogorov(gammas, x -> x[0] / 2, w -> w * w)).isLessThan(NEAR);
    assertThat(kolmogorov(gammas, x -> x[2], w -> w)).isLessThan(NEAR);
  }

  @Test
  void steppedPartsTakeEveryRecipeEquallyOften() {
    Domain domain = mixture(3, "{range: [0, 1], step: 0.2}", "SUM == 1");
    Map<String, Long> counts =
        Arrays.stream(sample(domain))
            .collect(Collectors.groupingBy(Arrays::toString, Collectors.counting()));
    double even = COUNT / 21.0;
    assertThat(counts).hasSize(21).containsKey("[0.2, 0.2, 0.6]");
    // The 99.9% point of chi-squared with 20 degrees of freedom.
    assertThat(counts.values().stream().mapToDouble(n -> (n - even) * (n - even) / even).sum())
        .isLessThan(45.3);
    assertThat(domain.enumerate(1000).orElseThrow()).hasNumberOfRows(21);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[0, 1]",
        "{range: [0, 1], decimals: 2}",
        "{range: [0, 1], step: 0.05}",
        "{range: [0.01, 1], scale: log}"
      })
  void snappingMovesAnyPointOntoTheEqualityAndThenLeavesIt(String input) {
    Domain domain = mixture(5, input, "SUM == 1");
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 200; i++) {
      double[] point = domain.snap(random.doubles(5, -1, 1).toArray());
      assertThat(Arrays.stream(domain.toUser(point)).sum()).isCloseTo(1, within(1e-12));
      assertThat(domain.contains(point) && domain.admits(point)).isTrue();
      assertThat(domain.snap(point)).containsExactly(point, within(1e-12));
    }
  }

  @Test
  void noPointOfTheRegionIsNearerThanTheProjection() {
    Domain domain =
        domain(
            "a: [0, 1], b: [0, 2], c: [0, 1], d: [-1, 1]",
            "region=[a + b + c == 1, a - d == 0.25, b <= 2 * c]");
    double[][] region = domain.spread(500, new SplittableRandom(3));
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 50; i++) {
      double[] point = random.doubles(4, -1, 1).toArray();
      double[] projected = domain.project(point);
      assertThat(domain.contains(projected)).isTrue();
      assertThat(Math.sqrt(Points.squaredDistance(point, projected)))
          .isLessThanOrEqualTo(Points.distanceToNearest(point, region));
    }
  }

  @Test
  void aTypedRecipeMayMissItsSumByRounding() {
    Domain domain = mixture(3, "[0, 1]", "SUM == 1");
    assertThat(domain.admits(domain.toScaled(new double[] {0.333, 0.333, 0.333}))).isTrue();
    assertThat(domain.admits(domain.toScaled(new double[] {0.33, 0.33, 0.32}))).isFalse();
  }
}
