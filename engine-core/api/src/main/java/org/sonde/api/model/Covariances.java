package org.sonde.api.model;

/** Posterior covariances between any points and a fixed set of anchors, without noise. */
public interface Covariances {
  /** A matrix with one row for each point and one column for each anchor, stored row after row. */
  double[] at(double[][] points);

  /** The gradient in the point of Σ weights[j] · cov(point, anchor j). */
  default double[] gradient(double[] point, double[] weights) {
    double[] rows = at(Stencil.around(point));
    double[] sums = new double[2 * point.length + 1];
    for (int i = 0; i < rows.length; i++) {
      sums[i / weights.length] += rows[i] * weights[i % weights.length];
    }
    return Stencil.gradient(sums);
  }
}
