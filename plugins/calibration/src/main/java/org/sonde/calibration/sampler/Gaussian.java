package org.sonde.calibration.sampler;

import java.util.Arrays;

/** A multivariate normal distribution, by its mean and its covariance's lower Cholesky factor. */
final class Gaussian {
  /** Keeps a cloud that is flat, or a single point, from having no volume. */
  private static final double LEAST_SHARE = 1e-12;

  private static final double LEAST_VARIANCE = 1e-24;

  private final double[] mean;
  private final double[][] factor;
  private final double logVolume;

  private Gaussian(double[] mean, double[][] factor) {
    this.mean = mean;
    this.factor = factor;
    double sum = 0;
    for (int k = 0; k < mean.length; k++) {
      sum += Math.log(factor[k][k]);
    }
    logVolume = sum;
  }

  static Gaussian standard(int dimension) {
    double[][] factor = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      factor[k][k] = 1;
    }
    return new Gaussian(new double[dimension], factor);
  }

  /** With the points' weighted moments, but without correlations if they are too few for those. */
  static Gaussian fit(double[][] points, double[] weights) {
    int d = points[0].length;
    double total = Arrays.stream(weights).sum();
    double[] mean = new double[d];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < d; k++) {
        mean[k] += weights[i] / total * points[i][k];
      }
    }
    boolean correlated = points.length > d + 2;
    double[][] lower = new double[d][d];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < d; k++) {
        double own = weights[i] / total * (points[i][k] - mean[k]);
        for (int j = correlated ? 0 : k; j <= k; j++) {
          lower[k][j] += own * (points[i][j] - mean[j]);
        }
      }
    }
    for (int k = 0; k < d; k++) {
      double least = Math.max(LEAST_VARIANCE, LEAST_SHARE * lower[k][k]);
      for (int j = 0; j <= k; j++) {
        double rest = lower[k][j];
        for (int l = 0; l < j; l++) {
          rest -= lower[k][l] * lower[j][l];
        }
        lower[k][j] = j < k ? rest / lower[j][j] : Math.sqrt(Math.max(least, rest));
      }
    }
    return new Gaussian(mean, lower);
  }

  double mean(int coordinate) {
    return mean[coordinate];
  }

  /** Half the logarithm of the covariance's determinant. */
  double logVolume() {
    return logVolume;
  }

  Gaussian widened(double times) {
    double[][] wider = new double[mean.length][mean.length];
    for (int k = 0; k < mean.length; k++) {
      for (int j = 0; j <= k; j++) {
        wider[k][j] = times * factor[k][j];
      }
    }
    return new Gaussian(mean, wider);
  }

  /** Up to a constant that depends only on the dimension. */
  double logDensity(double[] point) {
    double[] white = new double[mean.length];
    double square = 0;
    for (int k = 0; k < white.length; k++) {
      double rest = point[k] - mean[k];
      for (int j = 0; j < k; j++) {
        rest -= factor[k][j] * white[j];
      }
      white[k] = rest / factor[k][k];
      square += white[k] * white[k];
    }
    return -square / 2 - logVolume;
  }

  /**
   * The Crank–Nicolson step μ + √(1 − s²) (x − μ) + s L ε, which leaves this distribution as it is.
   * A size s of 1 forgets the point.
   */
  double[] step(double[] point, double size, double[] noise) {
    double kept = Math.sqrt(1 - size * size);
    double[] next = new double[mean.length];
    for (int k = 0; k < next.length; k++) {
      next[k] = mean[k] + kept * (point[k] - mean[k]);
      for (int j = 0; j <= k; j++) {
        next[k] += size * factor[k][j] * noise[j];
      }
    }
    return next;
  }
}
