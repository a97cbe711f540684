package org.sonde.designs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;

/** How many points each level gets when the workflow does not say. */
final class InitialSize {
  private static final double SINGLE_LEVEL_SHARE = 0.5;
  private static final double TOP_SHARE = 0.4;
  private static final double CHEAP_SHARE = 0.25;

  /** A level must be this many times cheaper than the top to get a real share at the start. */
  private static final double PROMISING_RATIO = 6;

  private static final int TOP_POINTS_PER_INPUT = 10;

  /** Points chosen for their variance beat a Latin hypercube's, so emulation starts small. */
  private static final int EMULATION_POINTS_PER_INPUT = 4;

  private static final int CHEAP_POINTS_PER_INPUT = 12;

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
    boolean mixed = levelled && top > 0;
    points[top] =
        Math.max(
            2,
            affordable(
                limits, top, mixed ? TOP_SHARE : SINGLE_LEVEL_SHARE, enough(problem, top, mixed)));
    int[] cheap =
        IntStream.range(0, mixed ? top : 0)
            .filter(level -> costRatio(problem, level) >= PROMISING_RATIO)
            .toArray();
    for (int level : cheap) {
      points[level] =
          Math.max(
              points[top],
              affordable(limits, level, CHEAP_SHARE / cheap.length, enough(problem, level, true)));
    }
    if (mixed && cheap.length == 0) {
      points[0] = Math.min(points[top], trial(problem));
    }
    Arrays.setAll(points, level -> Math.max(0, points[level] - imported[level]));
    while (limits.stream().anyMatch(limit -> limit.bill(points) > limit.total())) {
      points[fullest(points)]--;
    }
    return points;
  }

  /**
   * When no level can multiply the data, the cheapest gets what is spare, or one top run's cost.
   */
  private static int trial(Problem problem) {
    double topCost = problem.levels().get(problem.topLevel()).cost().orElseThrow();
    int spare =
        (int)
            (problem.budget().cost().orElse(0.0) % topCost / topCost * costRatio(problem, 0)
                + 1e-9);
    return spare > 2 ? spare : Math.max(2, (int) costRatio(problem, 0));
  }

  private static int affordable(List<Limit> limits, int level, double share, int most) {
    return (int)
        limits.stream()
            .mapToDouble(limit -> Math.rint(share * limit.total() / limit.prices()[level]))
            .reduce(most, Math::min);
  }

  /** How many runs at a level one top-level run buys; infinite until costs are measured. */
  private static double costRatio(Problem problem, int level) {
    return costsKnown(problem)
        ? problem.levels().get(problem.topLevel()).cost().orElseThrow()
            / problem.levels().get(level).cost().orElseThrow()
        : Double.POSITIVE_INFINITY;
  }

  /** The size beyond which choosing points one by one does better, whatever the budget. */
  private static int enough(Problem problem, int level, boolean mixed) {
    int d = problem.domain().dimension();
    int above = problem.topLevel() - level;
    Budget budget = problem.budget();
    if (budget.time().isPresent() || (budget.cost().isPresent() && !costsKnown(problem))) {
      // What these budgets buy is unknown until runs have been timed, so commit little.
      return (above + 1) * (2 * d + 2);
    }
    return d
        * (above == 0
            ? (problem.goal().kind() == Goal.Kind.EMULATE && !mixed
                ? EMULATION_POINTS_PER_INPUT
                : TOP_POINTS_PER_INPUT)
            : CHEAP_POINTS_PER_INPUT);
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
