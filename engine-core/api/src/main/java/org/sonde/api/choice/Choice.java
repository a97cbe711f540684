package org.sonde.api.choice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/**
 * One decision about the next run. Its searches avoid points already run at that level, unless the
 * output is noisy, and places where runs at that level fail.
 */
public interface Choice {
  Problem problem();

  /** Every training and imported run, with those under way and those earlier in this batch. */
  List<Run> runs();

  /** By output, conditioned on the pending runs where they are {@link Joint}. */
  Map<String, Posterior> posteriors();

  /** The expected cost of one run. */
  double cost(int level);

  /**
   * The cost that this step may still spend; infinite if only runs or time limit it. It is rounded,
   * so ask {@link #affords} whether a run fits.
   */
  double remainingCost();

  /** Whether one more run at each of these levels fits within every limit. */
  boolean affords(int... levels);

  /** The best point for a run at the level, scored by its worth to the top level. */
  Optional<Pick> best(int level);

  /** The best point for a run at the level, by the allocator's own score. */
  Optional<Pick> best(int level, Score score);

  /**
   * Whether a run there is likely to give what the goal needs. Ask before adding a run that no
   * search has found, such as a cheaper partner.
   */
  default boolean likelyToSucceed(Site site) {
    return true;
  }

  /** Says for the journal why the allocator takes the level that it does, as a sentence. */
  default void explain(String reason) {}

  RandomGenerator random();
}
