package org.sonde.goals.local;

import java.util.Arrays;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;
import org.sonde.numerics.algebra.Matrix;

/**
 * The covariance of a quadratic and a remainder: β(1 + z·z′/γ)² + exp(−|z − z′|²/2), where z = Au
 * for an offset u from the centre. A = (I + B)·diag(exp θ) with a symmetric B, so that the lengths
 * can follow a valley that lies across the axes. γ = exp(2·mean θ) keeps the quadratic's size from
 * changing with them.
 *
 * @param parameters log β, the nugget's logarithm, the power of the {@link PowerScale}, θ, and then
 *     B below its diagonal, if it has one
 * @param map A
 * @param weight β
 * @param spread γ
 */
record LocalKernel(double[] parameters, Matrix map, double weight, double spread) {
  static final int WEIGHT = 0;
  static final int NUGGET = 1;
  static final int POWER = 2;
  static final int SCALES = 3;

  /** A share of each prior variance that keeps the matrix positive definite. */
  private static final double JITTER = 1e-14;

  static LocalKernel of(double[] parameters, int dimension) {
    Matrix map = Matrix.zeros(dimension, dimension);
    int next = SCALES + dimension;
    for (int i = 0; i < dimension; i++) {
      map.set(i, i, Math.exp(parameters[SCALES + i]));
      for (int j = 0; j < i && next < parameters.length; j++) {
        map.set(i, j, parameters[next] * map.get(j, j));
        map.set(j, i, parameters[next] * map.get(i, i));
        next++;
      }
    }
    return new LocalKernel(
        parameters,
        map,
        Math.exp(parameters[WEIGHT]),
        Math.exp(2 * meanScale(parameters, dimension)));
  }

  /** The mean of θ. */
  static double meanScale(double[] parameters, int dimension) {
    return Arrays.stream(parameters, SCALES, SCALES + dimension).sum() / dimension;
  }

  /** 1 + z·z′/γ. */
  double linear(double[] z, double[] other) {
    return 1 + Lanes.dot(z, other) / spread;
  }

  double remainder(double[] z, double[] other) {
    return Math.exp(-Points.squaredDistance(z, other) / 2);
  }

  /** The covariance at two mapped points. */
  double between(double[] z, double[] other) {
    double linear = linear(z, other);
    return weight * linear * linear + remainder(z, other);
  }

  /** Adds the factor times the covariance's gradient in z, given its two parts. */
  void addGradient(
      double factor, double linear, double remainder, double[] z, double[] other, double[] sum) {
    double alongOther = factor * (2 * weight * linear / spread + remainder);
    double alongSelf = factor * remainder;
    for (int k = 0; k < z.length; k++) {
      sum[k] += alongOther * other[k] - alongSelf * z[k];
    }
  }

  /** The part of a run's variance that no other run shares. */
  double nugget(double[] z) {
    return JITTER * between(z, z) + Math.exp(parameters[NUGGET]);
  }

  /** Adds a gradient by the entries of A to the gradient by θ and B. */
  void chain(Matrix byMap, double[] gradient) {
    int next = SCALES + map.rows();
    for (int i = 0; i < map.rows(); i++) {
      for (int j = 0; j < map.rows(); j++) {
        gradient[SCALES + j] += byMap.get(i, j) * map.get(i, j);
      }
      for (int j = 0; j < i && next < parameters.length; j++) {
        gradient[next++] += byMap.get(i, j) * map.get(j, j) + byMap.get(j, i) * map.get(i, i);
      }
    }
  }
}
