package org.sonde.goals.local;

import static org.sonde.goals.local.LocalKernel.NUGGET;
import static org.sonde.goals.local.LocalKernel.POWER;
import static org.sonde.goals.local.LocalKernel.SCALES;
import static org.sonde.goals.local.LocalKernel.WEIGHT;

import java.util.Arrays;
import java.util.Optional;
import org.sonde.numerics.BoundedQuasiNewton;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Objective;
import org.sonde.numerics.algebra.Cholesky;
import org.sonde.numerics.algebra.Matrix;

/**
 * The negative log posterior of a {@link LocalKernel}'s parameters, with the variance profiled out.
 *
 * @param offsets of the runs from the centre, of the order of 1
 * @param gaps of their values from the centre's, at most 1
 */
record LocalLikelihood(double[][] offsets, double[] gaps, PowerScale scale) implements Objective {
  /** With more inputs than this, the runs cannot tell the many entries of B. */
  private static final int MOST_TURNED_INPUTS = 10;

  /** The log β at which the remainder is negligible. */
  private static final double QUADRATIC = 28;

  /** The logarithm of a nugget at rounding error. A larger one would hide an optimum's digits. */
  private static final double LEAST_NUGGET = -34;

  /** A fit stops at this gain in the log posterior, or after so many evaluations. */
  private static final double TOLERANCE = 0.05;

  private static final int EVALUATIONS = 40;

  /** How much more probable, in the logarithm, an exact quadratic must be to replace the fit. */
  private static final double QUADRATIC_LEAD = 2;

  /** The prior standard deviation of B's entries. A wider one turns the lengths by chance. */
  private static final double TURN_SD = 0.15;

  /**
   * The most probable kernel. It always starts afresh, so it depends on the runs alone. The
   * likelihood is flat in a tiny nugget, so only a noisy start finds noise.
   */
  LocalKernel fit(boolean noisy) {
    int d = offsets[0].length;
    int size = SCALES + d + (d <= MOST_TURNED_INPUTS ? d * (d - 1) / 2 : 0);
    BoundedQuasiNewton.Minimum found =
        new BoundedQuasiNewton(
                parameters(size, -10, LEAST_NUGGET, -0.5, -7),
                parameters(size, QUADRATIC, 7, 3, 7),
                TOLERANCE,
                EVALUATIONS,
                4)
            .minimise(this, parameters(size, 2, noisy ? -2 : LEAST_NUGGET, 1, 0), 1);
    // An exact quadratic is a peak too narrow in the power for an ascent to find.
    double[] quadratic = found.x().clone();
    quadratic[WEIGHT] = QUADRATIC;
    quadratic[POWER] = 1;
    double mean = LocalKernel.meanScale(quadratic, d);
    for (int k = SCALES; k < SCALES + d; k++) {
      quadratic[k] -= mean;
    }
    return LocalKernel.of(
        evaluate(quadratic, new double[size]) < found.value() - QUADRATIC_LEAD
            ? quadratic
            : found.x(),
        d);
  }

  private static double[] parameters(
      int size, double weight, double nugget, double power, double others) {
    double[] parameters = new double[size];
    Arrays.fill(parameters, others);
    parameters[WEIGHT] = weight;
    parameters[NUGGET] = nugget;
    parameters[POWER] = power;
    return parameters;
  }

  /** The factor of the runs' covariance matrix; empty if rounding leaves it indefinite. */
  static Optional<Cholesky> factor(LocalKernel kernel, double[][] mapped) {
    return Cholesky.of(
        mapped.length,
        (i, row) -> {
          for (int j = 0; j <= i; j++) {
            row[j] = kernel.between(mapped[i], mapped[j]);
          }
          row[i] += kernel.nugget(mapped[i]);
        });
  }

  double[][] mapped(LocalKernel kernel) {
    return Arrays.stream(offsets).map(kernel.map()::times).toArray(double[][]::new);
  }

  double[] values(LocalKernel kernel) {
    return Arrays.stream(gaps).map(gap -> scale.value(gap, kernel.parameters()[POWER])).toArray();
  }

  @Override
  public double evaluate(double[] parameters, double[] gradient) {
    int n = gaps.length;
    int d = offsets[0].length;
    LocalKernel kernel = LocalKernel.of(parameters, d);
    double[][] z = mapped(kernel);
    Optional<Cholesky> factor = factor(kernel, z);
    if (factor.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] values = values(kernel);
    double[] weights = factor.get().solve(values);
    double variance = Lanes.dot(weights, values) / n;
    if (!(variance > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    Arrays.fill(gradient, 0);
    // Twice the derivative by each covariance: K⁻¹ − ααᵀ/σ².
    Matrix byCovariance = factor.get().inverse();
    double logJacobian = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        byCovariance.data()[i * n + j] -= weights[i] * weights[j] / variance;
      }
      double logSlope = scale.logSlope(gaps[i]);
      logJacobian += (parameters[POWER] - 1) * logSlope;
      gradient[POWER] +=
          weights[i] * scale.byPower(gaps[i], parameters[POWER]) / variance - logSlope;
    }
    addKernelGradient(kernel, z, byCovariance, gradient);
    return (n * Math.log(variance) + factor.get().logDeterminant()) / 2
        - logJacobian
        + penalty(parameters, d, gradient);
  }

  private void addKernelGradient(
      LocalKernel kernel, double[][] z, Matrix byCovariance, double[] gradient) {
    int d = z[0].length;
    double[][] byPoint = new double[z.length][d];
    double byMeanScale = 0;
    for (int i = 0; i < z.length; i++) {
      gradient[NUGGET] += byCovariance.get(i, i) / 2 * Math.exp(kernel.parameters()[NUGGET]);
      for (int j = 0; j <= i; j++) {
        double share = byCovariance.get(i, j) / (i == j ? 2 : 1);
        double linear = kernel.linear(z[i], z[j]);
        double remainder = kernel.remainder(z[i], z[j]);
        gradient[WEIGHT] += share * kernel.weight() * linear * linear;
        byMeanScale -= 4 * share * kernel.weight() * linear * (linear - 1);
        kernel.addGradient(share, linear, remainder, z[i], z[j], byPoint[i]);
        kernel.addGradient(share, linear, remainder, z[j], z[i], byPoint[j]);
      }
    }
    Matrix byMap = Matrix.zeros(d, d);
    for (int k = 0; k < d; k++) {
      double[] row = new double[d];
      for (int i = 0; i < z.length; i++) {
        Lanes.addScaled(byPoint[i][k], offsets[i], 0, row, d);
      }
      byMap.setRow(k, row);
      gradient[SCALES + k] += byMeanScale / d;
    }
    kernel.chain(byMap, gradient);
  }

  /** Normal priors: on B, and of variance 1 on the power, the mean of θ and each θ about that. */
  private static double penalty(double[] parameters, int d, double[] gradient) {
    double mean = LocalKernel.meanScale(parameters, d);
    double bend = parameters[POWER] - 1;
    double sum = mean * mean + bend * bend;
    gradient[POWER] += bend;
    for (int k = SCALES; k < SCALES + d; k++) {
      sum += (parameters[k] - mean) * (parameters[k] - mean);
      gradient[k] += parameters[k] - mean + mean / d;
    }
    for (int k = SCALES + d; k < parameters.length; k++) {
      sum += parameters[k] * parameters[k] / (TURN_SD * TURN_SD);
      gradient[k] += parameters[k] / (TURN_SD * TURN_SD);
    }
    return sum / 2;
  }
}
