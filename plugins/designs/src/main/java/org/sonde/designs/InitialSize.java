package org.sonde.designs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;

/** How many points each level gets when the workflow does not say. */
public final class InitialSize {
  /**
   * A level is cheap if a top-level run costs at least six of its runs; the 1e-9 allows for
   * rounding in costs such as 0.1 and 0.6. Only cheap levels get a share of the initial budget, and
   * {@code gain-per-cost} uses the same ratio.
   */
  public static final double CHEAP_RATIO = 6 - 1e-9;

  /** The initial design's share of the budget when the surrogate learns from one level. */
  private static final double SINGLE_LEVEL_SHARE = 0.5;

  /** The smaller share for objectives, whose search needs the runs more than a design does. */
  private static final double OPTIMISATION_SHARE = 0.2;

  /** That share still buys this many points more than there are inputs, to show a slope. */
  private static final int SPARE_POINTS = 4;

  /** With several levels, the top level's share. */
  private static final double TOP_SHARE = 0.4;

  /** The share that the cheap levels divide among themselves. */
  private static final double CHEAP_SHARE = 0.25;

  /** The share of an emulation's budget that is lost if the cheaper levels are useless. */
  private static final double TRIAL_SHARE = 0.08;

  /** Caps the top level's points, so that a large budget goes to runs chosen one by one. */
  private static final int TOP_POINTS_PER_INPUT = 10;

  /** The same cap for each cheap level. */
  private static final int CHEAP_POINTS_PER_INPUT = 12;

  /**
   * The lower cap for emulation on one level, where points chosen by their variance usually beat a
   * Latin hypercube's.
   */
  private static final int EMULATION_POINTS_PER_INPUT = 4;

  /** One limit of the budget, and what a run at each level takes from it. */
  private record Limit(double total, double[] prices) {
    boolean exceededBy(int[] points) {
      return IntStream.range(0, points.length).mapToDouble(l -> points[l] * prices[l]).sum()
          > total;
    }
  }

  private final Problem problem;
  private final int top;
  private final boolean mixesLevels;
  private final List<Limit> limits = new ArrayList<>();

  private InitialSize(Problem problem, boolean levelled) {
    this.problem = problem;
    top = problem.topLevel();
    mixesLevels = levelled && top > 0;
    double[] ones = problem.levels().stream().mapToDouble(level -> 1).toArray();
    double[] costs = problem.levels().stream().mapToDouble(l -> l.cost().orElse(0)).toArray();
    problem.budget().runs().ifPresent(runs -> limits.add(new Limit(runs, ones)));
    problem.budget().cost().ifPresent(cost -> limits.add(new Limit(cost, costs)));
  }

  /**
   * The points by level, which always fit the limits that can be known before any run.
   *
   * @param levelled whether the surrogate learns from the cheaper levels
   * @param imported how many usable runs each level already has
   */
  static int[] of(Problem problem, boolean levelled, int[] imported) {
    return of(problem, levelled, imported, OptionalDouble.empty());
  }

  /** The same for a goal that may ask for a smaller share of the budget. */
  static int[] of(Problem problem, boolean levelled, int[] imported, OptionalDouble share) {
    InitialSize size = new InitialSize(problem, levelled);
    int[] points = size.wanted();
    if (share.isPresent() && !size.mixesLevels) {
      int asked = Math.max(size.fewestToLearn(), size.bought(size.top, share.getAsDouble()));
      points[size.top] = Math.min(points[size.top], asked);
    }
    Arrays.setAll(points, level -> Math.max(0, points[level] - imported[level]));
    while (size.limits.stream().anyMatch(limit -> limit.exceededBy(points))) {
      points[size.levelToReduce(points)]--;
    }
    return points;
  }

  private int[] wanted() {
    int[] points = new int[top + 1];
    points[top] = Math.max(2, bought(top, mixesLevels ? TOP_SHARE : SINGLE_LEVEL_SHARE));
    if (!mixesLevels && !problem.goal().objectives().isEmpty()) {
      int least = Math.max(problem.domain().dimension() + SPARE_POINTS, mostChoices());
      points[top] = Math.min(points[top], Math.max(least, bought(top, OPTIMISATION_SHARE)));
    }
    if (mixesLevels) {
      int[] cheap = IntStream.range(0, top).filter(l -> costRatio(l) >= CHEAP_RATIO).toArray();
      for (int level : cheap) {
        int generous = bought(level, CHEAP_SHARE / cheap.length);
        points[level] =
            Math.max(
                points[top],
                onTrial()
                    ? Math.min(generous, Math.max(fewestToLearn(), trialPoints(level)))
                    : generous);
      }
      if (cheap.length == 0) {
        points[0] =
            onTrial()
                ? Math.min(mostPoints(0), trialPoints(0))
                : Math.min(points[top], sparePoints());
      }
    }
    return points;
  }

  /** The runs that a share of the budget buys, as far as they are of use. */
  private int bought(int level, double share) {
    return (int)
        limits.stream()
            .mapToDouble(limit -> Math.rint(share * limit.total() / limit.prices()[level]))
            .reduce(mostPoints(level), Math::min);
  }

  /** The size beyond which choosing points one by one does better, whatever the budget. */
  private int mostPoints(int level) {
    int d = problem.domain().dimension();
    Budget budget = problem.budget();
    if (budget.time().isPresent() || (budget.cost().isPresent() && !costsKnown())) {
      // What these budgets buy is unknown until runs have been timed, so commit little.
      return (top - level + 1) * fewestToLearn();
    }
    if (level < top) {
      return d * CHEAP_POINTS_PER_INPUT;
    }
    boolean plainEmulation = problem.goal().global() && !mixesLevels;
    return Math.max(
        mostChoices(), d * (plainEmulation ? EMULATION_POINTS_PER_INPUT : TOP_POINTS_PER_INPUT));
  }

  /** No run says anything of another choice than its own, so a design should hold each once. */
  private int mostChoices() {
    return problem.domain().axes().stream().mapToInt(axis -> axis.choices().size()).max().orElse(0);
  }

  /**
   * The first level's points in a search when no level is cheap: what the remainder after whole
   * top-level runs buys or, if that is under three, what one top-level run's cost buys.
   */
  private int sparePoints() {
    double spareTopRuns = problem.budget().cost().orElse(0.0) % cost(top) / cost(top);
    int spare = wholeRuns(spareTopRuns * costRatio(0));
    return spare > 2 ? spare : Math.max(2, wholeRuns(costRatio(0)));
  }

  /** Whether an emulation first tries the cheaper levels, and leaves the rest to the allocator. */
  private boolean onTrial() {
    return problem.goal().global() && costsKnown() && problem.budget().cost().isPresent();
  }

  /**
   * What a level's trial buys: whole top-level runs' worth, and the remainder that none could use.
   */
  private int trialPoints(int level) {
    double runs = problem.budget().cost().orElseThrow() / cost(top);
    double remainder = runs - wholeRuns(runs);
    int least = wholeRuns(remainder * costRatio(level)) > 2 ? 0 : 1;
    double spent = remainder + Math.max(least, wholeRuns(TRIAL_SHARE * runs - remainder));
    return wholeRuns(spent * costRatio(level));
  }

  /** With fewer points a level can look known when it is not, and then get no more. */
  private int fewestToLearn() {
    return 2 * problem.domain().dimension() + 2;
  }

  /** Rounds down, but 0.3 still buys three runs of 0.1. */
  private static int wholeRuns(double runs) {
    return (int) (runs + 1e-9);
  }

  /** How many runs at a level one top-level run buys; infinite until costs are measured. */
  private double costRatio(int level) {
    return costsKnown() ? cost(top) / cost(level) : Double.POSITIVE_INFINITY;
  }

  private double cost(int level) {
    return problem.levels().get(level).cost().orElseThrow();
  }

  private boolean costsKnown() {
    return problem.levels().stream().allMatch(level -> level.cost().isPresent());
  }

  /**
   * The level to take a point from: the top while it has more than one, then the others from the
   * dearest down, and the top's last point last.
   */
  private int levelToReduce(int[] points) {
    if (points[top] > 1) {
      return top;
    }
    return IntStream.range(0, top).filter(l -> points[l] > 0).max().orElse(top);
  }
}
