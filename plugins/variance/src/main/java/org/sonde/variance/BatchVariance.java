package org.sonde.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Objective;
import org.sonde.numerics.Threads;
import org.sonde.numerics.algebra.Cholesky;
import org.sonde.numerics.algebra.Matrix;

/**
 * The logarithm of the average variance left after a batch, with its gradient in all the points.
 * The batch removes tr(S⁻¹C), where S is the covariance of its results and C holds its {@link
 * CovarianceProducts}.
 */
final class BatchVariance implements Objective {
  /** Keeps S factorable when two points meet. */
  private static final double JITTER = 1e-10;

  private final List<Term> terms;
  private final int dimension;

  /** One output, with its average variance before the batch. */
  record Term(
      Joint posterior, CovarianceProducts covarianceProducts, double before, double weight) {}

  BatchVariance(List<Term> terms, int dimension) {
    this.terms = terms;
    this.dimension = dimension;
  }

  double[][] points(double[] flat) {
    return IntStream.range(0, flat.length / dimension)
        .mapToObj(new Matrix(flat.length / dimension, dimension, flat)::row)
        .toArray(double[][]::new);
  }

  /** An empty gradient asks for the value alone. */
  @Override
  public double evaluate(double[] flat, double[] gradient) {
    double[][] points = points(flat);
    int size = points.length;
    Arrays.fill(gradient, 0);
    double left = 0;
    for (Term term : terms) {
      Covariances within = term.posterior.covariancesWith(points);
      Matrix results = new Matrix(size, size, within.at(points));
      double[] noises = term.posterior.noise(points);
      Optional<Cholesky> factor =
          Cholesky.of(
              size,
              (i, row) -> {
                results.copyRow(i, row);
                row[i] += noises[i] + JITTER * row[i];
              });
      if (factor.isEmpty()) {
        return Double.POSITIVE_INFINITY;
      }
      Matrix inverse = factor.get().inverse();
      CovarianceProducts.Batch covarianceProducts = term.covarianceProducts.among(points);
      Matrix matrix = covarianceProducts.matrix();
      left += term.weight * (term.before - Lanes.dot(inverse.data(), matrix.data()));
      if (gradient.length > 0) {
        Lanes.addScaled(
            -2 * term.weight,
            covarianceProducts.gradients(inverse).data(),
            0,
            gradient,
            gradient.length);
        Matrix sandwich = inverse.times(matrix).times(inverse);
        Matrix throughResults = Matrix.zeros(size, dimension);
        Threads.forEach(
            size, i -> throughResults.setRow(i, within.gradient(points[i], sandwich.row(i))));
        Lanes.addScaled(2 * term.weight, throughResults.data(), 0, gradient, gradient.length);
      }
    }
    Lanes.scale(1 / left, gradient, gradient.length);
    // Only rounding can leave nothing, and then the value means nothing either.
    return left > 0 ? Math.log(left) : Double.POSITIVE_INFINITY;
  }
}
