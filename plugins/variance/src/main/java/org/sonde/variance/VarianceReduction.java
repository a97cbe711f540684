package org.sonde.variance;

import java.util.Arrays;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Slope;
import org.sonde.api.model.Stencil;

/**
 * The fall in the top level's average variance from one run at t: ∫ cov(x, t)² dP(x), over the
 * variance of that run's result.
 *
 * @param squaredCovariance the integral
 * @param run the posterior at the run's level
 */
record VarianceReduction(Score squaredCovariance, Posterior run) implements Score {
  @Override
  public double[] at(double[][] points) {
    double[] gains = squaredCovariance.at(points);
    double[] variances = run.predict(points).variances();
    double[] noises = run.noise(points);
    Arrays.setAll(
        gains, i -> variances[i] + noises[i] > 0 ? gains[i] / (variances[i] + noises[i]) : 0);
    return gains;
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    double integral = squaredCovariance.withGradient(point, gradient);
    Slope slope = run.slope(point);
    double[] noises = run.noise(Stencil.around(point));
    double[] noiseGradient = Stencil.gradient(noises);
    double total = slope.variance() + noises[0];
    double gain = total > 0 ? integral / total : 0;
    Arrays.setAll(
        gradient,
        k ->
            total > 0
                ? (gradient[k] - gain * (slope.varianceGradient()[k] + noiseGradient[k])) / total
                : 0);
    return gain;
  }
}
