package org.sonde.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.Normal;
import org.sonde.testkit.Problems;

/** The estimator against exact values, on functions that it is given exactly. */
class FailureProbabilityTest {
  private record Case(
      String name, Problem problem, ToDoubleFunction<double[]> function, double exact) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Problem normals(int dimension) {
    return KnownResults.normals(dimension, List.of());
  }

  private static double tail(double z) {
    return Normal.cdf(-z);
  }

  static List<Case> cases() {
    Input die = new Input.Range("die", "", 1, 6, false, true);
    return List.of(
        new Case("nearly certain", normals(2), x -> x[0] - 2, tail(-2)),
        new Case("beyond the box to search", normals(1), x -> 6.5 - x[0], tail(6.5)),
        new Case(
            "opposed planes among twenty",
            normals(20),
            x -> 5 - Math.abs(Arrays.stream(x).sum()) / Math.sqrt(20),
            2 * tail(5)),
        new Case(
            "twenty-four modes",
            normals(12),
            x -> 5.5 - Arrays.stream(x).map(Math::abs).max().orElseThrow(),
            24 * tail(5.5)),
        new Case(
            "a steep mode against the slope",
            normals(4),
            x -> Math.min(5.2 - x[0], 100 * (5 - x[1])),
            tail(5.2) + tail(5)),
        new Case("a ring", normals(2), x -> 6 - Math.hypot(x[0], x[1]), Math.exp(-18)),
        new Case(
            "a small island",
            normals(2),
            x -> Math.hypot(x[0] - 1, x[1] - 1) - 0.01,
            Math.exp(-1) * 0.5e-4),
        new Case(
            "a corner of ranges",
            Problems.box(3),
            x -> x[0] + x[1] + x[2] + 2.994,
            Math.pow(0.003, 3) / 6),
        new Case(
            "a region",
            KnownResults.normals(2, List.of(x -> x[0] > 2)),
            x -> 5 - x[0],
            tail(5) / tail(2)),
        new Case(
            "an integer",
            Problems.over(List.of(die, new Input.Normal("x", "", 0, 1)), List.of()),
            x -> (x[0] == 3 ? 4 : 9) - x[1],
            tail(4) / 6));
  }

  private static Reliability found(KnownResults results) {
    return Reliability.of(results, KnownResults.AT_MOST_0, FailureProbability.PRECISION);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itIsWithinItsOwnSmallSamplingError(Case given) {
    FailureProbability found =
        found(KnownResults.of(given.problem(), given.function(), 0)).probability();

    assertThat(found.samplingError()).isLessThan(0.015);
    assertThat(found.value())
        .isCloseTo(given.exact(), withinPercentage(350 * found.samplingError()));
    assertThat(found.value()).isBetween(found.lower(), found.upper());
  }

  /** With 4 − x + 0.1 Z the threshold itself is in doubt, so the ends are known. */
  @Test
  void theIntervalHoldsTheEmulatorsDoubt() {
    FailureProbability found = found(KnownResults.of(normals(2), x -> 4 - x[0], 0.1)).probability();
    double reach = Normal.BAND_95 * Calibration.LEAST * 0.1;

    assertThat(found.lower()).isCloseTo(tail(4 + reach), withinPercentage(20));
    assertThat(found.upper()).isCloseTo(tail(4 - reach), withinPercentage(20));
  }

  @Test
  void aRunFindsAnIslandThatNoSlopeLeadsTo() {
    ToDoubleFunction<double[]> pit = x -> Math.hypot(x[0] - 1, x[1]) < 0.02 ? -1 : 7 - x[1];

    assertThat(
            found(KnownResults.of(normals(2), pit, 0, new double[] {1, 0})).probability().value())
        .isCloseTo(Math.exp(-0.5) * 2e-4, withinPercentage(3));
  }

  @Test
  void aPlaneHasItsDesignPointAndItsDirectionCosines() {
    Reliability found = found(KnownResults.of(normals(8), x -> 5 - 0.6 * x[1] + 0.8 * x[4], 0));

    assertThat(found.designPoint().point())
        .containsExactly(new double[] {0, 3, 0, 0, -4, 0, 0, 0}, within(0.01));
    assertThat(found.importance().keySet()).startsWith("x5", "x2");
    assertThat(found.importance().get("x5")).isCloseTo(0.64, within(0.01));
  }

  @Test
  void opposedModesDoNotCancelInTheImportance() {
    Reliability found = found(KnownResults.of(normals(2), x -> 4 - Math.abs(x[1]), 0));

    assertThat(found.importance().get("x2")).isGreaterThan(0.98);
  }

  /** A run that explains all of a node's variance removes all of its p(1 − p). */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, 2})
  void theGainOfAPerfectRunIsTheWholeUncertainty(double depth) {
    assertThat(UncertaintyReduction.removed(depth * depth, 1) / (2 * Math.PI))
        .isCloseTo(tail(depth) * tail(-depth), withinPercentage(3));
  }
}
