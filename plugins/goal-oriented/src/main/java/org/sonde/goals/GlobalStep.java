package org.sonde.goals;

import org.sonde.api.choice.Score;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;

/**
 * The logarithm of an expected improvement plus a small reward for the squared distance to the
 * nearest run. Where the model expects nothing anywhere, it fills space and does not repeat itself.
 *
 * @param logImprovement the logarithm of the expected improvement
 * @param clearance the distance from a run within which no improvement counts
 * @param reward what a scaled distance of 1 is worth
 */
record GlobalStep(
    Domain domain, Score logImprovement, double[][] runs, double clearance, double reward)
    implements Score {
  @Override
  public double[] at(double[][] points) {
    double[] scores = logImprovement.at(points);
    for (int i = 0; i < points.length; i++) {
      double squared = domain.squaredDistance(points[i], nearest(points[i]));
      scores[i] = logSum(counted(scores[i], squared), Math.log(reward * squared));
    }
    return scores;
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    double[] nearest = nearest(point);
    double squared = domain.squaredDistance(point, nearest);
    double improvement = counted(logImprovement.withGradient(point, gradient), squared);
    double sum = logSum(improvement, Math.log(reward * squared));
    double share = Math.exp(improvement - sum);
    for (int k = 0; k < gradient.length; k++) {
      Axis axis = domain.axis(k);
      double offset = axis.position(point[k]) - axis.position(nearest[k]);
      double away = squared > 0 ? 2 * offset * axis.positionSlope(point[k]) / squared : 0;
      gradient[k] = share > 0 ? share * gradient[k] + (1 - share) * away : away;
    }
    return sum;
  }

  private double counted(double improvement, double squaredDistance) {
    return squaredDistance > clearance * clearance ? improvement : Double.NEGATIVE_INFINITY;
  }

  private double[] nearest(double[] point) {
    double[] nearest = runs[0];
    double least = Double.POSITIVE_INFINITY;
    for (double[] run : runs) {
      double squared = domain.squaredDistance(point, run);
      if (squared < least) {
        nearest = run;
        least = squared;
      }
    }
    return nearest;
  }

  private static double logSum(double a, double b) {
    double larger = Math.max(a, b);
    return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
