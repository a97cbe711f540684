package org.sonde.variance;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Residuals;
import org.sonde.api.model.Stencil;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.Lanes;

/**
 * A variance reduction weighted by the squared standardised leave-one-out residuals nearby. A
 * stationary kernel assumes the same variability everywhere; this sends more runs to where the
 * errors have been larger.
 */
record LocalScale(Score gain, Domain domain, double[][] sites, double[] siteWeights)
    implements Score {
  /**
   * The share of the weight that is the same everywhere. Without it, a part whose residuals happen
   * to be small would get no more runs.
   */
  private static final double EVEN_SHARE = 0.65;

  /** With fewer runs the residuals are too few to show a pattern, and no weight is applied. */
  private static final int FEWEST_RUNS_PER_INPUT = 5;

  /**
   * With more runs no weight is applied: leave-one-out costs O(n³), and adding a run only O(n²).
   */
  private static final int MOST_RUNS = 400;

  static UnaryOperator<Score> of(Posterior posterior, Problem problem) {
    Observations runs = posterior.observations().atLevel(problem.topLevel());
    if (posterior.noisy()
        || posterior.capability(Levelled.class).isPresent()
        || runs.size() < FEWEST_RUNS_PER_INPUT * problem.domain().dimension()
        || runs.size() > MOST_RUNS) {
      return UnaryOperator.identity();
    }
    double[] squares = Residuals.leaveOneOut(posterior, problem.topLevel()).standardisedSquares();
    double mean = Arrays.stream(squares).average().orElseThrow();
    return mean > 0 && Double.isFinite(mean)
        ? gain ->
            new LocalScale(
                gain,
                problem.domain(),
                runs.points(),
                Arrays.stream(squares)
                    .map(residual -> EVEN_SHARE + (1 - EVEN_SHARE) * residual / mean)
                    .toArray())
        : UnaryOperator.identity();
  }

  @Override
  public double[] at(double[][] points) {
    double[] gains = gain.at(points);
    Arrays.setAll(gains, i -> gains[i] * weight(points[i]));
    return gains;
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    double value = gain.withGradient(point, gradient);
    double[] weights = Arrays.stream(Stencil.around(point)).mapToDouble(this::weight).toArray();
    Lanes.scale(weights[0], gradient, gradient.length);
    Lanes.addScaled(value, Stencil.gradient(weights), 0, gradient, gradient.length);
    return value * weights[0];
  }

  /** An inverse-distance average, flattened within about one spacing of each site. */
  private double weight(double[] point) {
    double squaredSpacing = Math.pow(sites.length, -2.0 / point.length);
    double total = 0;
    double sum = 0;
    for (int i = 0; i < sites.length; i++) {
      double squared = squaredSpacing + domain.squaredDistance(point, sites[i]);
      double nearness = 1 / (squared * squared * squared);
      total += nearness;
      sum += nearness * siteWeights[i];
    }
    return sum / total;
  }
}
