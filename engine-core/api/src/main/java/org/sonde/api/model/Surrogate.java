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
   * Learns parameters. There is at least one observation, though perhaps none at the top level. A
   * surrogate that offers {@link Joint} must also accept none, and then give its prior.
   *
   * @param previous the last fit's result, to start from; empty the first time
   */
  Parameters fit(Observations data, Parameters previous, RandomGenerator random);

  /**
   * As {@link #fit}, for a surrogate that also looks at the other outputs or at which runs are
   * feasible. The engine calls this one, so a surrogate that wraps another must forward it.
   */
  default Parameters train(TrainingData data, Parameters previous, RandomGenerator random) {
    return fit(data.observations(), previous, random);
  }

  /** Conditions on the same data that the parameters were fitted to, and learns nothing. */
  Posterior condition(Observations data, Parameters parameters);

  /**
   * Whether the posteriors have a {@link Posterior#capability}, such as {@link Joint} or {@link
   * Levelled}, or their correlations have one, such as {@link Spectral}.
   */
  boolean offers(Class<?> capability);

  /**
   * The surrogate that makes the {@linkplain Transformed#latentOf latent posteriors}, if this one
   * always transforms an output. Ask it what those offer.
   */
  default Surrogate latent() {
    return this;
  }
}
