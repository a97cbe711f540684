package org.sonde.engine.study;

import org.sonde.engine.journal.RunRecord;

/** Hears how a study is going. */
public interface Observer {
  /** Ignores everything. */
  Observer SILENT = new Observer() {};

  /** Something that the user should know. */
  default void notice(String message) {}

  /** A run cannot go on for now, and the user should know why. */
  default void waiting(String message) {
    notice(message);
  }

  /** The pipeline has come to this step. */
  default void step(String name) {}

  /** A run has ended, with this share of the budget used; NaN if there is no budget. */
  default void ended(RunRecord run, double share) {}
}
