package org.sonde.api.choice;

import java.util.Optional;
import org.sonde.api.model.Surrogate;

/** An acquisition function, or infill criterion: how much a run at a point is worth. */
public interface Acquisition {
  /** The extension point for acquisitions. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Acquisition> {}

  /** Does the work that all points share, and returns their score. */
  Score prepare(Situation situation);

  /** Whether it scores a run at a lower level by what that run tells about the top level. */
  default boolean weighsLevels() {
    return false;
  }

  /** Why it cannot work with this surrogate, and what to use instead; empty if it can. */
  default Optional<String> objection(Surrogate surrogate) {
    return Optional.empty();
  }
}
