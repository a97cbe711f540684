package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.numerics.Lanes;

/**
 * A covariance D + U Uᵀ, where D is diagonal and each column of U touches only some rows. By
 * Woodbury's identity only I + Uᵀ D⁻¹ U is factored, so the cost is linear in the rows.
 */
final class Covariance {
  /**
   * Columns of U that touch the same rows.
   *
   * @param factors for each column, an entry for each of the rows
   */
  record Block(int[] rows, double[][] factors) {
    Block scaled(double[] byRow) {
      double[][] scaled = new double[factors.length][rows.length];
      for (int k = 0; k < factors.length; k++) {
        for (int j = 0; j < rows.length; j++) {
          scaled[k][j] = factors[k][j] * byRow[rows[j]];
        }
      }
      return new Block(rows, scaled);
    }

    /** For each of its rows, the variance that it gives. */
    double variance(int position) {
      double sum = 0;
      for (double[] factor : factors) {
        sum += factor[position] * factor[position];
      }
      return sum;
    }
  }

  private final double[] diagonal;
  private final List<Block> blocks;

  /** The Cholesky factor's rows, each from its first column that is not zero to the diagonal. */
  private final List<double[]> lower = new ArrayList<>();

  /** It is quickest if blocks that share rows are neighbours, and the widest come last. */
  Covariance(double[] diagonal, List<Block> blocks) {
    this.diagonal = diagonal;
    this.blocks = blocks;
    int[] firstColumns = new int[diagonal.length];
    Arrays.fill(firstColumns, Integer.MAX_VALUE);
    double[] spread = new double[diagonal.length];
    for (Block block : blocks) {
      int first = lower.size();
      for (int row : block.rows()) {
        firstColumns[row] = Math.min(firstColumns[row], lower.size());
        first = Math.min(first, firstColumns[row]);
      }
      for (double[] factor : block.factors()) {
        for (int j = 0; j < factor.length; j++) {
          spread[block.rows()[j]] = factor[j] / diagonal[block.rows()[j]];
        }
        extend(projected(spread, first, lower.size() + 1));
      }
      for (int row : block.rows()) {
        spread[row] = 0;
      }
    }
  }

  /** Adds a row of Uᵀ D⁻¹ U to the factorisation. */
  private void extend(double[] row) {
    int first = lower.size() + 1 - row.length;
    double pivot = 1 + row[row.length - 1];
    for (int j = 0; j < row.length - 1; j++) {
      double[] above = lower.get(first + j);
      double rest = row[j];
      for (int back = 1; back <= j && back < above.length; back++) {
        rest -= row[j - back] * above[above.length - 1 - back];
      }
      row[j] = rest / above[above.length - 1];
      pivot -= row[j] * row[j];
    }
    // Only rounding can take a pivot below 1.
    row[row.length - 1] = Math.sqrt(Math.max(1, pivot));
    lower.add(row);
  }

  /** Some entries of Uᵀ v. */
  private double[] projected(double[] vector, int from, int to) {
    double[] sums = new double[to - from];
    int start = 0;
    for (Block block : blocks) {
      int[] rows = block.rows();
      for (int c = Math.max(from, start); c < Math.min(to, start + block.factors().length); c++) {
        double[] factor = block.factors()[c - start];
        double sum = 0;
        for (int j = 0; j < rows.length; j++) {
          sum += factor[j] * vector[rows[j]];
        }
        sums[c - from] = sum;
      }
      start += block.factors().length;
    }
    return sums;
  }

  double logDeterminant() {
    double sum = 0;
    for (double variance : diagonal) {
      sum += Math.log(variance);
    }
    for (double[] row : lower) {
      sum += 2 * Math.log(row[row.length - 1]);
    }
    return sum;
  }

  /** The inverse times a vector. */
  double[] solve(double[] vector) {
    return divided(unexplained(vector, weights(vector)));
  }

  /** The squared Mahalanobis length of a vector, as a sum in which nothing cancels. */
  double squaredLength(double[] vector) {
    double[] weights = weights(vector);
    double[] rest = unexplained(vector, weights);
    return Lanes.dot(weights, weights) + Lanes.dot(rest, divided(rest));
  }

  /** (I + Uᵀ D⁻¹ U)⁻¹ Uᵀ D⁻¹ v: how much of each column the vector most likely holds. */
  private double[] weights(double[] vector) {
    double[] weights = projected(divided(vector), 0, lower.size());
    for (int c = 0; c < weights.length; c++) {
      double[] row = lower.get(c);
      for (int back = 1; back < row.length; back++) {
        weights[c] -= row[row.length - 1 - back] * weights[c - back];
      }
      weights[c] /= row[row.length - 1];
    }
    for (int c = weights.length - 1; c >= 0; c--) {
      double[] row = lower.get(c);
      weights[c] /= row[row.length - 1];
      for (int back = 1; back < row.length; back++) {
        weights[c - back] -= row[row.length - 1 - back] * weights[c];
      }
    }
    return weights;
  }

  private double[] unexplained(double[] vector, double[] weights) {
    double[] rest = vector.clone();
    int column = 0;
    for (Block block : blocks) {
      for (double[] factor : block.factors()) {
        for (int j = 0; j < factor.length; j++) {
          rest[block.rows()[j]] -= weights[column] * factor[j];
        }
        column++;
      }
    }
    return rest;
  }

  private double[] divided(double[] vector) {
    double[] ratios = new double[vector.length];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = vector[i] / diagonal[i];
    }
    return ratios;
  }
}
