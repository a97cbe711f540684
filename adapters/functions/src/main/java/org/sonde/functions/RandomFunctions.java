package org.sonde.functions;

import static org.sonde.functions.Terms.sum;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/** Families whose papers draw one member at random and then hold it fixed. */
final class RandomFunctions {
  private static final int KNOTS_PER_INPUT = 200;
  private static final double PATH_LENGTH = 0.1;
  private static final double PATH_NUGGET = 1e-10;
  private static final int CUSPS = 100;

  private RandomFunctions() {}

  /** The interpolant of a Matérn 5/2 process drawn at random knots. */
  static ToDoubleFunction<double[]> maternPath(int inputs, RandomGenerator random) {
    double[][] knots = uniformPoints(KNOTS_PER_INPUT * inputs, inputs, random);
    double[][] covariance = new double[knots.length][];
    for (int i = 0; i < knots.length; i++) {
      double[] knot = knots[i];
      covariance[i] = Arrays.stream(knots).mapToDouble(other -> correlation(knot, other)).toArray();
      covariance[i][i] += PATH_NUGGET;
    }
    // With K = LLᵀ the draw is Lz, so the interpolant's weights K⁻¹Lz are L⁻ᵀz. The factor is
    // computed in plain Java because a simulator must not depend on the algebra back end.
    RealVector weights = new ArrayRealVector(knots.length).map(zero -> Noise.standard(random));
    MatrixUtils.solveUpperTriangularSystem(
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance), 0, 0).getLT(), weights);
    return x -> sum(knots.length, i -> weights.getEntry(i) * correlation(x, knots[i]));
  }

  static ToDoubleFunction<double[]> cusps(int inputs, RandomGenerator random) {
    double[][] centres = uniformPoints(CUSPS, inputs, random);
    double[] heights = uniform(CUSPS, -1, random);
    double[] widths = uniform(CUSPS, 0.01, random);
    return x -> sum(CUSPS, i -> heights[i] * StrictMath.exp(-distance(x, centres[i]) / widths[i]));
  }

  /** Genz's oscillatory function, with frequencies that add up to 2.25. */
  static ToDoubleFunction<double[]> genz(int inputs, RandomGenerator random) {
    double[] frequencies = uniform(inputs, 0, random);
    double scale = 2.25 / sum(inputs, k -> frequencies[k]);
    return x -> StrictMath.cos(0.6 * Math.PI + scale * sum(inputs, k -> frequencies[k] * x[k]));
  }

  private static double correlation(double[] x, double[] y) {
    return Terms.matern(distance(x, y) / PATH_LENGTH);
  }

  private static double distance(double[] x, double[] y) {
    return Math.sqrt(Terms.squaredDistance(x, y));
  }

  private static double[][] uniformPoints(int count, int inputs, RandomGenerator random) {
    return Stream.generate(() -> uniform(inputs, -1, random)).limit(count).toArray(double[][]::new);
  }

  /** Numbers between the lower bound and 1. */
  private static double[] uniform(int count, double lower, RandomGenerator random) {
    return DoubleStream.generate(() -> lower + (1 - lower) * random.nextDouble())
        .limit(count)
        .toArray();
  }
}
