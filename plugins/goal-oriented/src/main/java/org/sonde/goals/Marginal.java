package org.sonde.goals;

import java.util.Arrays;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.numerics.Lanes;

/** A score that depends only on one posterior's mean and standard deviation at the point. */
record Marginal(Posterior posterior, Formula formula) implements Score {
  /** A floor on σ, which keeps z² finite where the variance is zero. */
  private static final double LEAST_SD = 1e-100;

  /** A function of a normal distribution's mean and standard deviation. */
  @FunctionalInterface
  interface Formula {
    Value of(double mean, double sd);
  }

  /** A formula's value, and its derivatives by the mean and the standard deviation. */
  record Value(double value, double byMean, double bySd) {}

  @Override
  public double[] at(double[][] points) {
    Prediction predicted = posterior.predict(points);
    double[] scores = new double[points.length];
    Arrays.setAll(scores, i -> of(predicted.means()[i], predicted.variances()[i]).value());
    return scores;
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    Slope predicted = posterior.slope(point);
    Value result = of(predicted.mean(), predicted.variance());
    double byVariance =
        predicted.variance() > 0 ? result.bySd() / (2 * Math.sqrt(predicted.variance())) : 0;
    Arrays.setAll(
        gradient,
        k ->
            result.byMean() * predicted.meanGradient()[k]
                + byVariance * predicted.varianceGradient()[k]);
    return result.value();
  }

  /** With this standard deviation added to the posterior's, in quadrature. */
  Marginal blurred(double blur) {
    return !(blur > 0)
        ? this
        : new Marginal(
            posterior,
            (mean, sd) -> {
              double wider = Math.hypot(sd, blur);
              Value value = formula.of(mean, wider);
              return new Value(value.value(), value.byMean(), value.bySd() * sd / wider);
            });
  }

  /** The length of the mean's gradient. */
  double steepness(double[] point) {
    double[] gradient = posterior.slope(point).meanGradient();
    return Math.sqrt(Lanes.dot(gradient, gradient));
  }

  private Value of(double mean, double variance) {
    return formula.of(mean, Math.max(LEAST_SD, Math.sqrt(variance)));
  }
}
