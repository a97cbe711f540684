package org.sonde.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;

/** How many points each level gets when the workflow does not say. */
final class InitialSize {
  private static final double SHARE_OF_BUDGET = 0.5;
  private static final double TOP_LEVEL_SHARE = 0.7;
  private static final int TOP_POINTS_PER_INPUT = 10;
  private static final int CHEAP_POINTS_PER_INPUT = 20;

  /** One limit of the budget, and what a run at each level takes from it. */
  private record Limit(double total, double[] prices) {
    double bill(int[] points) {
      return IntStream.range(0, points.length).mapToDouble(l -> points[l] * prices[l]).sum();
    }
  }

  private InitialSize() {}

  /**
   * The points by level, which always fit the limits that can be known before any run.
   *
   * @param levelled whether the surrogate learns from the cheaper levels
   * @param imported how many usable runs each level already has
   */
  static int[] of(Problem problem, boolean levelled, int[] imported) {
    int top = problem.topLevel();
    List<Limit> limits = limits(problem);
    int[] points = new int[top + 1];
    for (int level = top; level >= (levelled ? 0 : top); level--) {
      double share = level < top ? (1 - TOP_LEVEL_SHARE) / top : TOP_LEVEL_SHARE;
      double spend = SHARE_OF_BUDGET * (levelled && top > 0 ? share : 1);
      double wanted = enough(problem, level);
      for (Limit limit : limits) {
        wanted = Math.min(wanted, Math.rint(spend * limit.total() / limit.prices()[level]));
      }
      // Two points show a level's scale, and a level is of use only beside the one above it.
      int least = level == top ? 2 : points[level + 1];
      points[level] = Math.max(0, Math.max((int) wanted, least) - imported[level]);
    }
    while (limits.stream().anyMatch(limit -> limit.bill(points) > limit.total())) {
      points[fullest(points)]--;
    }
    return points;
  }

  /** The size beyond which choosing points one by one does better, whatever the budget. */
  private static int enough(Problem problem, int level) {
    int d = problem.domain().dimension();
    int above = problem.topLevel() - level;
    Budget budget = problem.budget();
    if (budget.time().isPresent() || (budget.cost().isPresent() && !costsKnown(problem))) {
      // What these budgets buy is unknown until runs have been timed, so commit little.
      return (above + 1) * (2 * d + 2);
    }
    return d * (above == 0 ? TOP_POINTS_PER_INPUT : CHEAP_POINTS_PER_INPUT);
  }

  private static List<Limit> limits(Problem problem) {
    List<Limit> limits = new ArrayList<>();
    double[] ones = problem.levels().stream().mapToDouble(level -> 1).toArray();
    double[] costs = problem.levels().stream().mapToDouble(l -> l.cost().orElse(0)).toArray();
    problem.budget().runs().ifPresent(runs -> limits.add(new Limit(runs, ones)));
    problem.budget().cost().ifPresent(cost -> limits.add(new Limit(cost, costs)));
    return limits;
  }

  private static boolean costsKnown(Problem problem) {
    return problem.levels().stream().allMatch(level -> level.cost().isPresent());
  }

  /** The level that can best spare a point: the top one's last is the last to go. */
  private static int fullest(int[] points) {
    int top = points.length - 1;
    if (points[top] > 1) {
      return top;
    }
    return IntStream.range(0, top).filter(l -> points[l] > 0).max().orElse(top);
  }
}
