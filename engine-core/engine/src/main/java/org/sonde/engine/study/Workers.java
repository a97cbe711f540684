package org.sonde.engine.study;

import java.time.Duration;
import java.util.Collection;
import org.sonde.engine.journal.RunRecord;

/** Whoever carries out a study's proposed runs. */
interface Workers {
  /** Accepts runs, to be started in order as workers come free. */
  void enqueue(Collection<RunRecord> runs);

  /** Starts what there is room for. */
  void dispatch() throws InterruptedException;

  /** Whether it is time for a new proposal. */
  boolean idle();

  /** Whether results come only from {@code tell}. */
  boolean manual();

  /**
   * Journals the runs that have ended, waiting at most so long for news. True if there were any.
   */
  boolean collect(Duration patience) throws InterruptedException;
}
