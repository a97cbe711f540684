package org.sonde.api.model;

import java.util.Optional;

/** A positive definite function of two points. It is immutable and thread-safe. */
public interface Correlation {
  /**
   * Prepares fixed points, so that the correlations of any point with all of them are quick to
   * compute.
   */
  Rows against(double[][] points);

  /** Whether it depends only on the difference of the points, and is 1 where that is zero. */
  default boolean stationary() {
    return true;
  }

  /** k(x, x). */
  default double self(double[] x) {
    return 1;
  }

  /** What else it can do, such as {@link Spectral}, {@link Integrable} or {@link Smooth}. */
  default <T> Optional<T> capability(Class<T> type) {
    return Optional.of(this).filter(type::isInstance).map(type::cast);
  }

  /** Correlations with the fixed points p₀, p₁, …. It is thread-safe. */
  interface Rows {
    /** Sets {@code row[j]} to k(x, pⱼ) for j below the count. */
    void fill(double[] x, int count, double[] row);

    /** Adds Σ weights[j] · ∂k(x, pⱼ)/∂θ, over j below the count, for the free hyperparameters θ. */
    void addParameterGradient(double[] x, int count, double[] weights, double[] gradient);

    /** Adds Σ weights[j] · ∂k(x, pⱼ)/∂x, over j below the count. */
    void addPointGradient(double[] x, int count, double[] weights, double[] gradient);
  }
}
