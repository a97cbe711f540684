package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the whole numbers that minimise an {@link ErrorBound}, by branch and bound with a
 * Lagrangian relaxation of the budget. For any multiplier, called the price, the levels separate
 * and give a lower bound. Only counts whose bound is below the best plan so far are tried.
 */
final class BranchAndBound {
  private static final int LEAST_RUNS = ErrorBound.LEAST_RUNS;

  private final double budget;
  private final double[] costs;

  /** By level and count of runs. */
  private final double[][] terms;

  private final double price;

  /** Each level's least priced term. */
  private final double[] floors;

  /** Each level's counts, the least priced term first. The cheapest level takes what is left. */
  private final int[][] candidates;

  private final int[] runs;
  private int[] best = new int[0];
  private double bestValue = Double.POSITIVE_INFINITY;

  private BranchAndBound(ErrorBound bound, double budget) {
    this.budget = budget;
    costs = bound.costs();
    runs = new int[costs.length];
    terms = new double[costs.length][];
    for (int level = 0; level < costs.length; level++) {
      int most = LEAST_RUNS + (int) ((budget - bound.leastCost()) / costs[level]);
      terms[level] = new double[most + 1];
      for (int count = 0; count <= most; count++) {
        terms[level][count] =
            count < LEAST_RUNS ? Double.POSITIVE_INFINITY : bound.term(level, count);
      }
    }
    price = clearingPrice();
    floors = new double[costs.length];
    Arrays.setAll(floors, level -> priced(level, cheapest(level, price), price));
    candidates = new int[costs.length][];
    Arrays.setAll(candidates, level -> level == 0 ? new int[0] : byExcess(level));
  }

  static int[] minimise(ErrorBound bound, double budget) {
    BranchAndBound search = new BranchAndBound(bound, budget);
    search.descend(search.costs.length - 1, budget, 0);
    return search.best;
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
    for (int count : candidates[level]) {
      if (value + priced(level, count, price) + floorBelow - price * left > bestValue) {
        return;
      }
      if (left - count * costs[level] >= neededBelow) {
        runs[level] = count;
        descend(level - 1, left - count * costs[level], value + terms[level][count]);
      }
    }
  }

  /**
   * The least price at which the levels' own choices fit the budget, by bisecting its logarithm.
   */
  private double clearingPrice() {
    double low = -700;
    double high = 100;
    while (high - low > 1e-7) {
      double middle = (low + high) / 2;
      boolean fits = billAt(Math.exp(middle)) <= budget;
      low = fits ? low : middle;
      high = fits ? middle : high;
    }
    return Math.exp(high);
  }

  private double billAt(double at) {
    return IntStream.range(0, costs.length).mapToDouble(l -> costs[l] * cheapest(l, at)).sum();
  }

  private int[] byExcess(int level) {
    return IntStream.range(LEAST_RUNS, terms[level].length)
        .boxed()
        .sorted(Comparator.comparingDouble(count -> priced(level, count, price)))
        .mapToInt(Integer::intValue)
        .toArray();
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
