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
  /** A likelihood ratio this close to 1 is no evidence of anything. */
  private static final double TOLERANCE = 0.02;

  private static final double LONGEST_STEP = 2;

  /** Climbs from a start, which it expects to be about a given distance from the top. */
  static Optional<Optimum> climb(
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
