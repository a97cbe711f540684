package org.sonde.api.model;

/**
 * A curve at one point, in the output's units. Each array has an entry for each position, and
 * nobody changes it. The covariance across the positions is Σ fₖ fₖᵀ over the {@link #factors},
 * plus {@link #independent} on the diagonal.
 */
public interface CurvePrediction {
  double[] means();

  /** The covariance's diagonal, without observation noise. */
  double[] variances();

  /** The variance that a new run would have about the true values. */
  double[] noise();

  /** The 95% band of a fresh run, position by position. */
  Band band();

  /** Patterns of error, each with a standard normal weight. There are some tens at most. */
  double[][] factors();

  /** The part of each variance that the factors leave. */
  default double[] independent() {
    double[] left = variances().clone();
    for (double[] factor : factors()) {
      for (int j = 0; j < left.length; j++) {
        left[j] = Math.max(0, left[j] - factor[j] * factor[j]);
      }
    }
    return left;
  }
}
