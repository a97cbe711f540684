package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.model.Kernel.Hyperparameter;
import org.sonde.numerics.BoundedQuasiNewton;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Objective;
import org.sonde.numerics.algebra.Matrix;

/**
 * The best hyperparameters found for one structure.
 *
 * @param value the negated criterion there
 * @param curvature the inverse Hessian there, times the number of sites
 */
record Optimum(Structure structure, Estimate estimate, double value, Optional<Matrix> curvature) {
  /**
   * The search stops once a step gains less log likelihood than this: a likelihood ratio of 1.02 is
   * negligible. Beyond 200 sites it grows in proportion.
   */
  private static final double TOLERANCE = 0.02;

  /** The furthest that one step moves a parameter: a factor of e² in a length or a variance. */
  private static final double LONGEST_STEP = 2;

  /**
   * Maximises the criterion from a start. The distance is the length of the first step, unless a
   * curvature is given.
   */
  static Optional<Optimum> search(
      TrainingSet training,
      FreeParameters freeParameters,
      double[] start,
      double distance,
      Optional<Matrix> curvature) {
    int sites = Math.max(1, training.sites().size());
    Likelihood likelihood = new Likelihood(training, freeParameters);
    double[] steps = freeParameters.steps(start);
    Objective inSteps =
        (x, gradient) -> {
          double value = likelihood.evaluate(times(x, steps), gradient);
          Lanes.multiply(steps, gradient, steps.length);
          return value;
        };
    BoundedQuasiNewton optimiser =
        new BoundedQuasiNewton(
            over(freeParameters.each(Hyperparameter::lower), steps),
            over(freeParameters.each(Hyperparameter::upper), steps),
            TOLERANCE * Math.max(1, sites / 200.0),
            60 + 6 * freeParameters.size(),
            LONGEST_STEP);
    BoundedQuasiNewton.Minimum minimum =
        curvature.isPresent()
            ? optimiser.minimise(inSteps, over(start, steps), scaled(curvature.get(), 1.0 / sites))
            : optimiser.minimise(inSteps, over(start, steps), distance);
    if (!Double.isFinite(minimum.value())) {
      return Optional.empty();
    }
    return Optional.of(
        new Optimum(
            freeParameters.structure(),
            likelihood.estimate(times(minimum.x(), steps)),
            minimum.value(),
            Optional.of(scaled(minimum.inverseHessian(), sites))));
  }

  private static double[] times(double[] x, double[] steps) {
    return IntStream.range(0, x.length).mapToDouble(k -> x[k] * steps[k]).toArray();
  }

  private static double[] over(double[] x, double[] steps) {
    return IntStream.range(0, x.length).mapToDouble(k -> x[k] / steps[k]).toArray();
  }

  private static Matrix scaled(Matrix matrix, double factor) {
    return new Matrix(
        matrix.rows(),
        matrix.columns(),
        Arrays.stream(matrix.data()).map(entry -> entry * factor).toArray());
  }
}
