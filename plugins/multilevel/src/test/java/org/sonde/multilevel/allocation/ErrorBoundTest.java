package org.sonde.multilevel.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.Lanes;

class ErrorBoundTest {
  private static double total(ErrorBound bound, int[] runs) {
    return IntStream.range(0, runs.length)
        .mapToDouble(level -> bound.term(level, runs[level]))
        .sum();
  }

  @Test
  void agreesWithBruteForce() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] costs = {
        random.nextDouble(0.5, 1), random.nextDouble(1, 4), random.nextDouble(4, 16)
      };
      ErrorBound bound =
          new ErrorBound(
              random.doubles(3, 0.01, 1).toArray(), random.doubles(3, 0.15, 3).toArray(), costs);
      double budget = random.nextDouble(45, 200);
      double best = Double.POSITIVE_INFINITY;
      for (int top = 2; top * costs[2] <= budget; top++) {
        for (int middle = 2; top * costs[2] + middle * costs[1] <= budget; middle++) {
          for (int cheap = 2;
              top * costs[2] + middle * costs[1] + cheap * costs[0] <= budget;
              cheap++) {
            best = Math.min(best, total(bound, new int[] {cheap, middle, top}));
          }
        }
      }
      int[] runs = bound.minimise(budget);
      assertThat(total(bound, runs)).isCloseTo(best, withinPercentage(1e-10));
      assertThat(budget - Lanes.dot(costs, Arrays.stream(runs).asDoubleStream().toArray()))
          .isBetween(0.0, costs[0]);
    }
  }

  @Test
  void termsFollowTheFormulaAndAreFlatWhereItWouldRise() {
    ErrorBound bound = new ErrorBound(new double[] {3}, new double[] {0.25}, new double[] {1});
    assertThat(bound.term(0, 20))
        .isCloseTo(3 * Math.pow(20, -0.25) * Math.sqrt(Math.log(20)), within(1e-14));
    assertThat(bound.term(0, 2)).isEqualTo(bound.term(0, 7)).isGreaterThan(bound.term(0, 8));
  }

  @Test
  void theClosedFormSpendsTheBudgetWithEqualMarginalGains() {
    double[] weights = {1, 0.25, 0.0625};
    double[] costs = {0.5, 2, 8};
    List<Double> runs =
        new ErrorBound(weights, new double[] {2.5, 2.5, 2.5}, costs).closedForm(800);
    double[] gains =
        IntStream.range(0, 3)
            .mapToDouble(l -> weights[l] * Math.pow(runs.get(l), 0.5 / Math.E - 3.5) / costs[l])
            .toArray();
    assertThat(IntStream.range(0, 3).mapToDouble(l -> runs.get(l) * costs[l]).sum())
        .isCloseTo(800, within(1e-9));
    assertThat(gains[1] / gains[0]).isCloseTo(1, within(1e-12));
    assertThat(gains[2] / gains[0]).isCloseTo(1, within(1e-12));
  }
}
