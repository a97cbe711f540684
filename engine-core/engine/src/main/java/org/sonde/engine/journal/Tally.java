package org.sonde.engine.journal;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.sonde.api.problem.Run;

/** Running totals of a study's paid attempts. Costs add in decimal, so three of 0.1 fit in 0.3. */
public final class Tally {
  private final Map<Integer, DoubleSummaryStatistics> successTimes = new HashMap<>();
  private final Map<Integer, DoubleSummaryStatistics> allTimes = new HashMap<>();
  private final Map<Integer, Double> correctedTimes = new HashMap<>();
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
    DoubleSummaryStatistics times = successTimes.getOrDefault(level, allTimes.get(level));
    return times == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            times.getAverage() + correctedTimes.getOrDefault(level, 0.0) / times.getCount());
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
    allTimes.computeIfAbsent(run.level(), level -> new DoubleSummaryStatistics()).accept(seconds);
    if (run.status() == Run.Status.OK) {
      successTimes
          .computeIfAbsent(run.level(), level -> new DoubleSummaryStatistics())
          .accept(seconds);
    }
    recentlyEnded += run.status() == Run.Status.PENDING ? 0 : 1;
    recentlyFailed += run.status() == Run.Status.FAILED ? 1 : 0;
  }

  /** Takes the place of what the run was charged so far. */
  void correct(RunRecord run, double runCost, double seconds) {
    if (run.purpose() == Run.Purpose.TRAINING) {
      cost = cost.subtract(BigDecimal.valueOf(run.cost())).add(BigDecimal.valueOf(runCost));
    }
    if (run.purpose() != Run.Purpose.IMPORTED) {
      totalSeconds += seconds - run.seconds();
      if (run.status() == Run.Status.OK) {
        correctedTimes.merge(run.level(), seconds - run.seconds(), Double::sum);
      }
    }
  }

  void forgiveFailures() {
    recentlyEnded = 0;
    recentlyFailed = 0;
  }
}
