package org.sonde.engine.domain;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** A Gaussian copula: the inputs' normal scores are jointly normal. */
public final class Copula {
  public static final Copula INDEPENDENT = new Copula(new int[0], new double[0][]);

  /** The inputs that are correlated with any other. */
  private final int[] members;

  /** The Cholesky factor of their scores' correlations. */
  private final double[][] factor;

  private Copula(int[] members, double[][] factor) {
    this.members = members;
    this.factor = factor;
  }

  /**
   * The copula with these rank correlations; empty if there is none.
   *
   * @param ranks symmetric, with zeros on the diagonal
   */
  public static Optional<Copula> of(double[][] ranks) {
    int[] members =
        IntStream.range(0, ranks.length)
            .filter(k -> Arrays.stream(ranks[k]).anyMatch(rank -> rank != 0))
            .toArray();
    if (members.length == 0) {
      return Optional.of(INDEPENDENT);
    }
    double[][] scores = new double[members.length][members.length];
    for (int i = 0; i < members.length; i++) {
      for (int j = 0; j < members.length; j++) {
        scores[i][j] = i == j ? 1 : 2 * StrictMath.sin(Math.PI / 6 * ranks[members[i]][members[j]]);
      }
    }
    try {
      return Optional.of(
          new Copula(
              members,
              new CholeskyDecomposition(MatrixUtils.createRealMatrix(scores)).getL().getData()));
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return Optional.empty();
    }
  }

  public boolean ties(int input) {
    return Arrays.binarySearch(members, input) >= 0;
  }

  boolean independent() {
    return members.length == 0;
  }

  /** From independent standard normal variables to the inputs' scores. */
  double[] correlate(double[] normal) {
    double[] scores = normal.clone();
    for (int i = 0; i < members.length; i++) {
      scores[members[i]] = weighted(i, i + 1, normal);
    }
    return scores;
  }

  /** The inverse of {@link #correlate}. */
  double[] decorrelate(double[] scores) {
    double[] normal = scores.clone();
    for (int i = 0; i < members.length; i++) {
      normal[members[i]] = (scores[members[i]] - weighted(i, i, normal)) / factor[i][i];
    }
    return normal;
  }

  private double weighted(int row, int terms, double[] normal) {
    double sum = 0;
    for (int j = 0; j < terms; j++) {
      sum += factor[row][j] * normal[members[j]];
    }
    return sum;
  }
}
