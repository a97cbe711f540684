package org.sonde.api.choice;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.sonde.api.problem.Domain;

/** A way to find where a score is highest. */
public interface Search {
  /** The extension point for searches. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Search> {}

  /** The best snapped point in the region that is allowed; empty if none was found. */
  Optional<Pick> maximise(
      Score score, Domain domain, Predicate<double[]> allowed, RandomGenerator random);
}
