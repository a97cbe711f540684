package org.sonde.engine.study;

import java.time.Duration;
import java.util.Collection;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;

/**
 * People, who fetch runs with {@code ask}.
 *
 * @param wanted how many runs to have ready that were not handed out yet
 * @param parallel how many to have pending in any case
 */
record ManualWorkers(Ledger ledger, int wanted, int parallel) implements Workers {
  @Override
  public void enqueue(Collection<RunRecord> runs) {}

  @Override
  public void dispatch() {}

  @Override
  public boolean idle() {
    return ledger.pending().size() < parallel
        || ledger.pending().stream().filter(run -> !run.started()).count() < wanted;
  }

  @Override
  public boolean manual() {
    return true;
  }

  @Override
  public boolean collect(Duration patience) {
    return false;
  }
}
