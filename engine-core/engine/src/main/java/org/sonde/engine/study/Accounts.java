package org.sonde.engine.study;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Tally;
import org.sonde.engine.table.RunTable;

/** What runs cost, and whether more of them fit a budget. */
final class Accounts {
  /** A measured cost is never taken as zero, since methods divide by it. */
  private static final double LEAST_SECONDS = 1e-6;

  private final Problem problem;
  private final Logbook book;
  private final Tally tally;
  private final int parallel;

  Accounts(Problem problem, Logbook book, int parallel) {
    this.problem = problem;
    this.book = book;
    this.tally = book.ledger().tally();
    this.parallel = parallel;
  }

  /** What an attempt that took this long is charged. */
  double charge(int level, double seconds) {
    return problem.levels().get(level).cost().orElse(seconds);
  }

  /**
   * The expected cost of a run. A level not yet measured is guessed to cost what a lower one does.
   */
  double cost(int level) {
    double expected = charge(level, tally.meanSeconds(level).orElse(Double.NaN));
    return Double.isNaN(expected)
        ? (level == 0 ? 1 : cost(level - 1))
        : Math.max(expected, problem.levels().get(level).cost().isPresent() ? 0 : LEAST_SECONDS);
  }

  /** The cost of the training runs, with those that are pending. */
  double spent() {
    return committed(counts(book.ledger().pending())).doubleValue();
  }

  /** How many of these are training runs, by level. */
  int[] counts(Collection<RunRecord> runs) {
    int[] counts = new int[problem.levels().size()];
    runs.stream()
        .filter(run -> run.purpose() == Run.Purpose.TRAINING)
        .forEach(run -> counts[run.level()]++);
    return counts;
  }

  /** Whether more runs at these levels fit the budget, on top of those paid and those counted. */
  boolean fits(Budget budget, int[] unpaid, int... levels) {
    int[] counts = unpaid.clone();
    double longest = 0;
    double total = 0;
    for (int level : levels) {
      counts[level]++;
      longest = Math.max(longest, seconds(level));
      total += seconds(level);
    }
    double finish = book.elapsedSeconds() + Math.max(longest, total / parallel);
    return tally.calls() + Arrays.stream(counts).sum() <= budget.runs().orElse(RunTable.MOST_RUNS)
        && budget
            .cost()
            .map(limit -> committed(counts).compareTo(BigDecimal.valueOf(limit)) <= 0)
            .orElse(true)
        && budget.time().map(limit -> finish <= limit.toMillis() / 1e3).orElse(true);
  }

  /** The largest share used of any of the budget's limits; NaN if it has none. */
  double share() {
    Budget budget = problem.budget();
    return Stream.of(
            budget.runs().map(limit -> (double) tally.calls() / limit),
            budget.cost().map(limit -> tally.cost().doubleValue() / limit),
            budget.time().map(limit -> book.elapsedSeconds() * 1e3 / limit.toMillis()))
        .flatMap(Optional::stream)
        .max(Double::compare)
        .orElse(Double.NaN);
  }

  /**
   * A level that was never measured counts as free here, and is checked again before each start.
   */
  private BigDecimal committed(int[] counts) {
    BigDecimal sum = tally.cost();
    for (int level = 0; level < counts.length; level++) {
      if (counts[level] > 0) {
        sum =
            sum.add(
                BigDecimal.valueOf(charge(level, seconds(level)))
                    .multiply(BigDecimal.valueOf(counts[level])));
      }
    }
    return sum;
  }

  /**
   * The expected time of a run: measured, or scaled from the nearest lower level that was, or else
   * 0.
   */
  private double seconds(int level) {
    for (int known = level; known >= 0; known--) {
      OptionalDouble mean = tally.meanSeconds(known);
      if (mean.isPresent()) {
        OptionalDouble from = problem.levels().get(known).cost();
        OptionalDouble to = problem.levels().get(level).cost();
        return mean.getAsDouble()
            * (from.isPresent() && to.isPresent() ? to.getAsDouble() / from.getAsDouble() : 1);
      }
    }
    return 0;
  }
}
