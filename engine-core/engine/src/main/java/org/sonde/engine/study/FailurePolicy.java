package org.sonde.engine.study;

import org.sonde.api.problem.Run;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Tally;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Workflow;

/** When a failed run is tried again, and when too many have failed. */
record FailurePolicy(Workflow workflow, Ledger ledger, Accounts accounts) {
  /**
   * The share of failures is taken of at least this many runs, so that early bad luck stops
   * nothing.
   */
  private static final int FAIR_TRIAL = 10;

  /** The runs already proposed come first: a retry takes only what they leave of the budget. */
  boolean mayRetry(RunRecord run) {
    return run.paidAttempts() < workflow.failures().retries()
        && (run.purpose() != Run.Purpose.TRAINING
            || accounts.fits(
                workflow.problem().budget(), accounts.counts(ledger.pending()), run.level()));
  }

  /** Stops the study if its failures pass the limit, or if an output of its goal never comes. */
  void enforceLimit() {
    Tally tally = ledger.tally();
    if (tally.recentlyFailed()
        > workflow.failures().limit() * Math.max(FAIR_TRIAL, tally.recentlyEnded())) {
      throw new EngineFault(
          tally.recentlyFailed()
              + " of "
              + tally.recentlyEnded()
              + " runs failed, which passes failures.limit ("
              + Numbers.exact(workflow.failures().limit())
              + "). "
              + lastFailure(ledger));
    }
    if (tally.recentlyEnded() >= FAIR_TRIAL && workflow.failures().limit() < 1) {
      requireGoalOutputs();
    }
  }

  /** Without them every further run would be chosen blind. */
  private void requireGoalOutputs() {
    for (String output : workflow.problem().goal().required()) {
      if (ledger.ended().stream().noneMatch(run -> run.recorded().containsKey(output))
          && topLevelSuccesses() >= FAIR_TRIAL / 2) {
        throw new EngineFault(
            "no run has given a value of "
                + Words.quote(output)
                + ", which the goal needs. "
                + Warnings.whyNoValue(ledger, ledger.ended(), output)
                    .map(why -> why + " Mend that")
                    .orElse("Check how that output is read")
                + ", or set failures.limit to 1 to go on without it.");
      }
    }
  }

  private long topLevelSuccesses() {
    return ledger.ended().stream()
        .filter(run -> run.purpose() != Run.Purpose.IMPORTED && run.status() == Run.Status.OK)
        .filter(run -> run.level() == workflow.problem().topLevel())
        .count();
  }

  /** A sentence about the run that failed last; empty if none has. */
  static String lastFailure(Ledger ledger) {
    return ledger.ended().stream()
        .filter(run -> run.status() == Run.Status.FAILED)
        .reduce((earlier, later) -> later)
        .map(run -> "Run " + run.id() + " failed last: " + run.message())
        .orElse("");
  }
}
