package org.sonde.goals;

import java.util.Arrays;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;

/** A score that depends only on one posterior's mean and standard deviation at the point. */
record Marginal(Posterior posterior, Formula formula) implements Score {
  /** Keeps the square of a gap in standard deviations finite where the variance is zero. */
  private static final double LEAST_SD = 1e-100;

  /** A function of a normal belief. */
  @FunctionalInterface
  interface Formula {
    Value of(double mean, double sd);
  }

  /** A formula's value, and its derivatives by the mean and the standard deviation. */
  record Value(double value, double byMean, double bySd) {}

  @Override
  public double[] at(double[][] points) {
    Prediction belief = posterior.predict(points);
    double[] scores = new double[points.length];
    Arrays.setAll(scores, i -> of(belief.means()[i], belief.variances()[i]).value());
    return scores;
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    Slope belief = posterior.slope(point);
    Value result = of(belief.mean(), belief.variance());
    double byVariance =
        belief.variance() > 0 ? result.bySd() / (2 * Math.sqrt(belief.variance())) : 0;
    Arrays.setAll(
        gradient,
        k ->
            result.byMean() * belief.meanGradient()[k] + byVariance * belief.varianceGradient()[k]);
    return result.value();
  }

  private Value of(double mean, double variance) {
    return formula.of(mean, Math.max(LEAST_SD, Math.sqrt(variance)));
  }
}
