package org.sonde.api.model;

import java.util.random.RandomGenerator;

/**
 * A kind of statistical model of one output. It keeps no state: the same arguments give the same
 * bits, which is what lets a stopped study continue as if it had never stopped.
 */
public interface Surrogate {
  /** The extension point for surrogates. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Surrogate> {}

  /**
   * Learns parameters from at least one observation.
   *
   * @param previous the last fit's result, to start from; empty the first time
   */
  Parameters fit(Observations data, Parameters previous, RandomGenerator random);

  /** Conditions on the same data that the parameters were fitted to, and learns nothing. */
  Posterior condition(Observations data, Parameters parameters);

  /** Whether the posteriors implement a capability, such as {@link Joint} or {@link Levelled}. */
  boolean offers(Class<?> capability);
}
