package org.sonde.api.choice;

import java.util.random.RandomGenerator;
import org.sonde.api.problem.Domain;

/** A way to place points before any output is known. */
public interface Design {
  /** The extension point for designs. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Design> {}

  /**
   * Distinct, snapped points in the region: as many as asked for, or fewer if the design or the
   * domain has no set of that size.
   */
  double[][] points(Domain domain, int count, RandomGenerator random);
}
