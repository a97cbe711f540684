package org.sonde.api.model;

import java.util.List;
import java.util.Optional;

/** The posterior distribution of one output at the top level. It is immutable and thread-safe. */
public interface Posterior {
  /** The data that it was conditioned on, without pending runs. */
  Observations observations();

  /** Means and variances, without observation noise. */
  Prediction predict(double[][] points);

  /** The means alone, which can be much cheaper. */
  default double[] means(double[][] points) {
    return predict(points).means();
  }

  /** The prediction at a point with its gradients; by central differences unless overridden. */
  default Slope slope(double[] point) {
    Prediction near = predict(Stencil.around(point));
    return new Slope(
        near.means()[0],
        near.variances()[0],
        Stencil.gradient(near.means()),
        Stencil.gradient(near.variances()));
  }

  /** The variance that a new run at each point would have about the true value, nugget included. */
  double[] noise(double[][] points);

  /** The 95% band of a fresh run; that of a normal distribution unless overridden. */
  default Band band(double[][] points) {
    return Band.normal(predict(points), noise(points));
  }

  /** Whether runs scatter about the value that it predicts. */
  boolean noisy();

  /**
   * Whether a second run at the same point would give another value. An output can be {@link
   * #noisy} without that, if its noise stands for deterministic roughness such as a coarse grid's.
   */
  default boolean stochastic() {
    return noisy();
  }

  /**
   * Predicts each top-level observation, in order, from all the others with the parameters held.
   * The variances include the noise.
   */
  Prediction leaveOneOut();

  /**
   * This posterior after further observations, with the parameters held. Empty if the surrogate has
   * to be fitted again instead.
   */
  default Optional<Posterior> update(Observations more) {
    return Optional.empty();
  }

  /** What the user should know before trusting it, as whole sentences. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Limits that it has on purpose. They are no fault of a study, but whoever predicts must know.
   */
  default List<String> notes() {
    return List.of();
  }

  /**
   * This belief as a {@link Joint}, a {@link Levelled} or any other type, if it can be one. Ask
   * here and do not cast, since a wrapper may learn only at run time what it can forward. A wrapper
   * overrides this, and answers with a view that has the same means.
   */
  default <T> Optional<T> capability(Class<T> type) {
    return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
  }
}
