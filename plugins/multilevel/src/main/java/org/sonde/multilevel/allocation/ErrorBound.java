package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.Lanes;

/**
 * Σ wₗ Nₗ^(−rₗ) √(log Nₗ), the bound on the error of increments with Nₗ runs each, and the whole
 * numbers Nₗ ≥ 2 that minimise it for a budget.
 *
 * @param weights w, the squared steps in resolution to the power α
 * @param rates r, each level's smoothness over the dimension
 */
record ErrorBound(double[] weights, double[] rates, double[] costs) {
  static final int LEAST_RUNS = 2;

  /** Lets a budget of 0.3 pay for three runs of 0.1. */
  private static final double SLACK = 1e-12;

  /** One level's term, held flat where the formula would rise with the runs. */
  double term(int level, int runs) {
    double logRuns = Math.max(Math.log(runs), 0.5 / rates[level]);
    return weights[level] * Math.exp(-rates[level] * logRuns) * Math.sqrt(logRuns);
  }

  /** The minimiser of the looser bound Σ w N^(−r + 1/2e), if the rates are equal and allow one. */
  List<Double> closedForm(double budget) {
    double power = 0.5 / Math.E - rates[0];
    if (power >= 0 || Arrays.stream(rates).distinct().count() > 1) {
      return List.of();
    }
    double[] shares =
        IntStream.range(0, costs.length)
            .mapToDouble(level -> Math.pow(costs[level] / weights[level], 1 / (power - 1)))
            .toArray();
    return Arrays.stream(shares)
        .mapToObj(share -> share * budget / Lanes.dot(shares, costs))
        .toList();
  }

  /** What the least plan costs. */
  double leastCost() {
    return LEAST_RUNS * Arrays.stream(costs).sum();
  }

  boolean hasPlanWithin(double budget) {
    return budget * (1 + SLACK) >= leastCost();
  }

  /** The exact minimum, with what the dearer levels leave spent on the cheapest. */
  int[] minimise(double budget) {
    return BranchAndBound.minimise(this, budget * (1 + SLACK));
  }
}
