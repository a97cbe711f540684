package org.sonde.variance;

import org.sonde.api.choice.Score;
import org.sonde.numerics.algebra.Matrix;

/** The integrals ∫ cov(x, s) cov(x, t) dP(x) for pairs of points. As a score, those with s = t. */
interface CovarianceProducts extends Score {
  Batch among(double[][] points);

  @Override
  default double withGradient(double[] point, double[] gradient) {
    Batch single = among(new double[][] {point});
    System.arraycopy(
        single.gradients(new Matrix(1, 1, new double[] {2})).data(),
        0,
        gradient,
        0,
        gradient.length);
    return single.matrix().get(0, 0);
  }

  /** The integrals among the points of one batch. */
  interface Batch {
    Matrix matrix();

    /** Row i is the gradient of Σⱼ weights(i, j) · integral(s, point j) in s, at point i. */
    Matrix gradients(Matrix weights);
  }
}
