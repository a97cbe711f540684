package org.sonde.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Posterior;
import org.sonde.numerics.Points;
import org.sonde.numerics.algebra.PivotedCholesky;

/** How the true function may differ from the emulator's mean, jointly over some points. */
public final class PosteriorErrors {
  /** What is left of the variances once it is this share of the largest is taken for rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  private PosteriorErrors() {}

  /**
   * The posterior covariance. Where a surrogate gives only variances, its errors are taken to be
   * alike over about the distance between runs.
   */
  public static double[][] covariance(Posterior posterior, double[][] points) {
    int n = points.length;
    double[][] rows = new double[n][n];
    Optional<Joint> joint = posterior.capability(Joint.class);
    if (joint.isPresent()) {
      double[] flat = joint.get().covariancesWith(points).at(points);
      Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, i * n, (i + 1) * n));
      return rows;
    }
    double[] sds = Arrays.stream(posterior.predict(points).variances()).map(Math::sqrt).toArray();
    double length = 2 * Math.pow(posterior.observations().size(), -1.0 / points[0].length);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double correlation =
            Math.exp(-Points.squaredDistance(points[i], points[j]) / (2 * length * length));
        rows[i][j] = rows[j][i] = sds[i] * sds[j] * correlation;
      }
    }
    return rows;
  }

  /** Draws of the error at the points, one a row, in pairs of opposite sign. */
  public static double[][] draws(
      Posterior posterior, double[][] points, int pairs, RandomGenerator random) {
    double[][] factor = factor(covariance(posterior, points));
    double[][] draws = new double[2 * pairs][points.length];
    for (int pair = 0; pair < pairs; pair++) {
      for (double[] column : factor) {
        addMultiple(random.nextGaussian(), column, draws[2 * pair]);
      }
      addMultiple(-1, draws[2 * pair], draws[2 * pair + 1]);
    }
    return draws;
  }

  /** The columns of a pivoted Cholesky factor, since a posterior covariance is often singular. */
  private static double[][] factor(double[][] covariance) {
    int n = covariance.length;
    double largest = IntStream.range(0, n).mapToDouble(i -> covariance[i][i]).max().orElse(0);
    return new PivotedCholesky(n, (i, j) -> covariance[j][i], n, NEGLIGIBLE * Math.max(0, largest))
        .columns();
  }

  private static void addMultiple(double factor, double[] of, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * of[i];
    }
  }
}
