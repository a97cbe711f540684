package org.sonde.reliability;

import java.util.Arrays;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * A multivariate normal distribution.
 *
 * @param factor the rows of its covariance's Cholesky factor, each ending at the diagonal; none if
 *     it is round
 * @param sd the geometric mean of its standard deviations along its axes
 */
record Gaussian(double[] mean, double[][] factor, double sd) {
  /** A proposal narrower than its target has weights of unbounded variance. */
  private static final double INFLATION = 1.2;

  /** The least variance, for points that coincide. */
  private static final double LEAST_VARIANCE = 1e-8;

  static Gaussian round(double[] mean, double sd) {
    return new Gaussian(mean, new double[0][], sd);
  }

  /** With the moments of weighted points. Correlations shrink where the points are few. */
  static Gaussian fitted(double[][] points, double[] weights) {
    int dimension = points[0].length;
    double total = Arrays.stream(weights).sum();
    double[] mean = new double[dimension];
    for (int i = 0; i < points.length; i++) {
      Lanes.addScaled(weights[i] / total, points[i], 0, mean, dimension);
    }
    double effective = total * total / Lanes.dot(weights, weights);
    double trust = effective / (effective + dimension * dimension);
    double[][] factor = new double[dimension][];
    double logVolume = 0;
    for (int k = 0; k < dimension; k++) {
      factor[k] = new double[k + 1];
      for (int j = 0; j <= k; j++) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
          sum += weights[i] * (points[i][k] - mean[k]) * (points[i][j] - mean[j]);
        }
        double rest =
            (j == k ? 1 : trust) * INFLATION * sum / total - Lanes.dot(factor[k], 0, factor[j], j);
        factor[k][j] = j == k ? Math.sqrt(Math.max(LEAST_VARIANCE, rest)) : rest / factor[j][j];
      }
      logVolume += Math.log(factor[k][k]);
    }
    return new Gaussian(mean, factor, Math.exp(logVolume / dimension));
  }

  /** The point that these standard normal variables stand for. */
  double[] at(double[] standard) {
    double[] point = new double[mean.length];
    Arrays.setAll(
        point,
        k -> mean[k] + (factor.length == 0 ? sd * standard[k] : Lanes.dot(factor[k], standard)));
    return point;
  }

  /** Without the constant that all of one dimension share. */
  double logDensity(double[] point) {
    double logVolume = mean.length * Math.log(sd);
    if (factor.length == 0) {
      return -Points.squaredDistance(point, mean) / (2 * sd * sd) - logVolume;
    }
    double[] standard = new double[mean.length];
    for (int k = 0; k < standard.length; k++) {
      standard[k] = (point[k] - mean[k] - Lanes.dot(factor[k], 0, standard, k)) / factor[k][k];
    }
    return -Lanes.dot(standard, standard) / 2 - logVolume;
  }
}
