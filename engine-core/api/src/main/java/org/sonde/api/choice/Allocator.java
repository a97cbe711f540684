package org.sonde.api.choice;

import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Site;

/** A rule for which level to run next. */
public interface Allocator {
  /** The extension point for allocators. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Allocator> {}

  /**
   * The next run, or several that belong together such as one point at two levels. Empty if nothing
   * useful is affordable.
   */
  List<Site> next(Choice choice);

  /** Why it cannot work with these, and what to use instead; empty if it can. */
  default Optional<String> objection(Surrogate surrogate, Acquisition acquisition) {
    return Optional.empty();
  }
}
