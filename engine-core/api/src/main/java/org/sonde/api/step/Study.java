package org.sonde.api.step;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sonde.api.Role;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** A running study as one step sees it. Only the engine implements it. */
public interface Study {
  Problem problem();

  /** The index of this step in the pipeline. */
  int step();

  /** All runs in order of their number, imported and pending ones included. */
  List<Run> runs();

  /** The runs that are proposed and have not ended. */
  List<Run> pending();

  /** What was said of a run when it was proposed; empty if it was not, or was made elsewhere. */
  default Optional<Forecast> forecast(int run) {
    return Optional.empty();
  }

  /** The expected cost of one run: the level's own, or what has been measured so far. */
  double cost(int level);

  /** The cost of the training runs so far, pending ones included. */
  double spent();

  /**
   * Whether one more training run at each of these levels fits a budget, counted from the start.
   */
  boolean affords(Budget budget, int... levels);

  /**
   * Posteriors for the outputs that have finite values, given every finished run but no pending
   * one.
   *
   * @param refitEvery how many new runs it takes to learn the parameters again; 1 for each
   */
  Map<String, Posterior> posteriors(Surrogate surrogate, int refitEvery);

  /**
   * The last option of the pipeline that is a {@link Role.Kind#VALIDATION_TABLE}. A relative path
   * starts at {@link org.sonde.api.Setup#folder}.
   */
  default Optional<Path> validationTable() {
    return Optional.empty();
  }

  /** A stream that depends only on the seed, the step, the number of runs and the purpose. */
  RandomGenerator random(String purpose);

  /** Sets a top-level entry of the summary to a tree of maps, lists, numbers and strings. */
  void publish(String key, Object value);

  /** Adds a sentence to the summary's warnings, once. */
  void warn(String warning);

  /**
   * What {@code summary.json} would hold now, as a tree of maps, lists, numbers and strings, with
   * the filled-in workflow under {@code workflow}. Nobody changes it.
   */
  Map<String, Object> summary();

  /**
   * Replaces a file in the study's folder, atomically.
   *
   * @param name a plain name that none of the engine's own files has
   * @throws java.io.UncheckedIOException if it cannot be written
   */
  void write(String name, String text);
}
