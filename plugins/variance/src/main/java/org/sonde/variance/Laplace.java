package org.sonde.variance;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.problem.Domain;

/**
 * Laplace's approximation about the candidate t: π^(d/2) p(t) g(t)² / √|det H|, where g = cov(·, t)
 * and H is the Hessian of log g. It is rough, because t is not in general the peak of g.
 */
record Laplace(Joint posterior, Domain domain, double regionShare) implements Score {
  /** The step of the central differences that give the Hessian. */
  private static final double STEP = 2e-4;

  /** The Hessian is itself a difference, so its gradient needs a much longer step. */
  private static final double GRADIENT_STEP = 2e-3;

  @Override
  public double[] at(double[][] points) {
    return Arrays.stream(points).mapToDouble(this::at).toArray();
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    Arrays.setAll(
        gradient,
        k ->
            (at(moved(point, k, GRADIENT_STEP)) - at(moved(point, k, -GRADIENT_STEP)))
                / (2 * GRADIENT_STEP));
    return at(point);
  }

  private double at(double[] t) {
    int d = t.length;
    double[][] anchors = new double[1 + 2 * d][];
    Arrays.setAll(anchors, j -> j == 0 ? t : moved(t, (j - 1) / 2, j % 2 == 1 ? STEP : -STEP));
    Covariances covariances = posterior.covariancesWith(new double[][] {t});
    double g = covariances.at(new double[][] {t})[0];
    double[][] slopes =
        Arrays.stream(anchors)
            .map(x -> covariances.gradient(x, new double[] {1}))
            .toArray(double[][]::new);
    double[][] hessian = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        hessian[i][j] =
            (slopes[2 * i + 1][j] - slopes[2 * i + 2][j]) / (2 * STEP * g)
                - slopes[0][i] * slopes[0][j] / (g * g);
      }
    }
    double density = 1 / regionShare;
    for (int k = 0; k < d; k++) {
      density *= domain.axis(k).density(t[k]);
    }
    // Where H is singular the bump would be wider than the whole domain, which has measure 1.
    double width =
        Math.pow(Math.PI, d / 2.0)
            * density
            / Math.sqrt(
                Math.abs(
                    new LUDecomposition(new Array2DRowRealMatrix(hessian, false), 0)
                        .getDeterminant()));
    return g > 0 && width >= 0 ? g * g * Math.min(1, width) : 0;
  }

  private static double[] moved(double[] point, int input, double step) {
    double[] moved = point.clone();
    moved[input] += step;
    return moved;
  }
}
