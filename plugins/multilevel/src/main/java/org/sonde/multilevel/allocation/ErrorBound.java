package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.Comparator;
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

  double of(int[] runs) {
    return IntStream.range(0, runs.length).mapToDouble(level -> term(level, runs[level])).sum();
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

  /** The exact minimum, with what the dearer levels leave spent on the cheapest. */
  int[] minimise(double budget) {
    return new Search(budget * (1 + SLACK)).best;
  }

  /**
   * Branch and bound. With any price on cost, each level's best count alone gives a lower bound,
   * and only counts whose excess over that fits in the gap to the best plan so far need be tried.
   */
  private final class Search {
    private final double budget;
    private final double[][] terms;
    private final int[] runs = new int[costs.length];
    private final double price;
    private final double[] floors;
    private final List<int[]> byExcess;
    private int[] best = new int[0];
    private double bestValue = Double.POSITIVE_INFINITY;

    Search(double budget) {
      this.budget = budget;
      double spare = budget - LEAST_RUNS * Arrays.stream(costs).sum();
      terms = new double[costs.length][];
      Arrays.setAll(
          terms,
          level ->
              IntStream.rangeClosed(0, LEAST_RUNS + (int) (spare / costs[level]))
                  .mapToDouble(
                      count -> count < LEAST_RUNS ? Double.POSITIVE_INFINITY : term(level, count))
                  .toArray());
      price = clearingPrice();
      floors =
          IntStream.range(0, costs.length)
              .mapToDouble(level -> priced(level, cheapest(level, price), price))
              .toArray();
      byExcess =
          IntStream.range(0, costs.length)
              .mapToObj(
                  level ->
                      IntStream.range(LEAST_RUNS, level == 0 ? 0 : terms[level].length)
                          .boxed()
                          .sorted(Comparator.comparingDouble(count -> priced(level, count, price)))
                          .mapToInt(Integer::intValue)
                          .toArray())
              .toList();
      descend(costs.length - 1, budget, 0);
    }

    private void descend(int level, double left, double value) {
      if (level == 0) {
        runs[0] = Math.min(terms[0].length - 1, (int) (left / costs[0]));
        if (value + terms[0][runs[0]] < bestValue) {
          bestValue = value + terms[0][runs[0]];
          best = runs.clone();
        }
        return;
      }
      double floorBelow = Arrays.stream(floors, 0, level).sum();
      double neededBelow = LEAST_RUNS * Arrays.stream(costs, 0, level).sum();
      for (int count : byExcess.get(level)) {
        if (value + priced(level, count, price) + floorBelow - price * left > bestValue) {
          return;
        }
        if (left - count * costs[level] >= neededBelow) {
          runs[level] = count;
          descend(level - 1, left - count * costs[level], value + terms[level][count]);
        }
      }
    }

    /** The least price at which the levels' own choices fit the budget. */
    private double clearingPrice() {
      double low = -700;
      double high = 100;
      while (high - low > 1e-7) {
        double middle = (low + high) / 2;
        boolean fits =
            IntStream.range(0, costs.length)
                    .mapToDouble(level -> costs[level] * cheapest(level, Math.exp(middle)))
                    .sum()
                <= budget;
        low = fits ? low : middle;
        high = fits ? middle : high;
      }
      return Math.exp(high);
    }

    private int cheapest(int level, double at) {
      int chosen = LEAST_RUNS;
      for (int count = LEAST_RUNS; count < terms[level].length; count++) {
        chosen = priced(level, count, at) < priced(level, chosen, at) ? count : chosen;
      }
      return chosen;
    }

    private double priced(int level, int count, double at) {
      return terms[level][count] + at * costs[level] * count;
    }
  }
}
