package org.sonde.engine.journal;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.sonde.api.problem.Run;

/** Running totals of a study's paid attempts. Costs add in decimal, so three of 0.1 fit in 0.3. */
public final class Tally {
  private record Times(int count, double sum) {
    Times plus(Times more) {
      return new Times(count + more.count, sum + more.sum);
    }
  }

  private final Map<Integer, Times> successTimes = new HashMap<>();
  private final Map<Integer, Times> allTimes = new HashMap<>();

  /** The runs in {@link #successTimes}. Reading a run's files again does not change these. */
  private final Set<Integer> timed = new HashSet<>();

  private int calls;
  private BigDecimal cost = BigDecimal.ZERO;
  private double totalSeconds;
  private int recentlyEnded;
  private int recentlyFailed;

  /** The simulator calls charged to the budget. */
  public int calls() {
    return calls;
  }

  /** The time of all attempts that have ended. */
  public double seconds() {
    return totalSeconds;
  }

  public BigDecimal cost() {
    return cost;
  }

  /**
   * The mean time of a level's runs. Failures, which often end early, count only until one
   * succeeds.
   */
  public OptionalDouble meanSeconds(int level) {
    Times successes = successTimes.get(level);
    Times times = successes != null && successes.count() > 0 ? successes : allTimes.get(level);
    return times == null ? OptionalDouble.empty() : OptionalDouble.of(times.sum() / times.count());
  }

  /** The runs that ended since the workflow last changed or the study last failed. */
  public int recentlyEnded() {
    return recentlyEnded;
  }

  /** How many of {@link #recentlyEnded} failed. */
  public int recentlyFailed() {
    return recentlyFailed;
  }

  void charge(RunRecord run, double attemptCost, double seconds) {
    if (run.purpose() == Run.Purpose.TRAINING) {
      calls++;
      cost = cost.add(BigDecimal.valueOf(attemptCost));
    }
    totalSeconds += seconds;
    allTimes.merge(run.level(), new Times(1, seconds), Times::plus);
    countSuccess(run, 1);
    recentlyEnded += run.status() == Run.Status.PENDING ? 0 : 1;
    recentlyFailed += run.status() == Run.Status.FAILED ? 1 : 0;
  }

  /** Takes out what a run was charged (-1) before it is corrected, and puts it in (1) after. */
  void recount(RunRecord run, int sign) {
    if (run.purpose() == Run.Purpose.TRAINING) {
      cost = cost.add(BigDecimal.valueOf(sign * run.cost()));
    }
    if (run.purpose() != Run.Purpose.IMPORTED) {
      totalSeconds += sign * run.seconds();
      allTimes.merge(run.level(), new Times(0, sign * run.seconds()), Times::plus);
      countSuccess(run, sign);
    }
  }

  void resetRecentCounts() {
    recentlyEnded = 0;
    recentlyFailed = 0;
  }

  private void countSuccess(RunRecord run, int sign) {
    if (sign > 0 ? run.status() == Run.Status.OK && timed.add(run.id()) : timed.remove(run.id())) {
      successTimes.merge(run.level(), new Times(sign, sign * run.lastSeconds()), Times::plus);
    }
  }
}
