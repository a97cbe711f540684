package org.sonde.engine.curve;

import java.util.Arrays;
import java.util.List;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/** Arithmetic on matrices that have a column for each position of a curve. */
final class Rows {
  private Rows() {}

  static Matrix of(List<double[]> rows, int columns) {
    Matrix matrix = Matrix.zeros(rows.size(), columns);
    for (int i = 0; i < rows.size(); i++) {
      matrix.setRow(i, rows.get(i));
    }
    return matrix;
  }

  static Matrix select(Matrix matrix, int[] rows) {
    return Matrix.of(rows.length, matrix.columns(), (i, row) -> matrix.copyRow(rows[i], row));
  }

  static double[] column(Matrix matrix, int index) {
    double[] column = new double[matrix.rows()];
    Arrays.setAll(column, i -> matrix.get(i, index));
    return column;
  }

  /** a − b, in the place of b. */
  static Matrix minus(Matrix a, Matrix b) {
    Arrays.setAll(b.data(), i -> a.data()[i] - b.data()[i]);
    return b;
  }

  /** Adds a matrix to the sum's rows from the first on, with a weight for each column. */
  static void addWeighted(Matrix term, double[] weights, Matrix sum, int first) {
    int columns = term.columns();
    for (int i = 0; i < term.rows(); i++) {
      for (int j = 0; j < columns; j++) {
        sum.data()[(first + i) * columns + j] += weights[j] * term.get(i, j);
      }
    }
  }

  /** Each column's mean square. */
  static double[] meanSquares(Matrix matrix) {
    double[] sums = new double[matrix.columns()];
    double[] row = new double[sums.length];
    for (int i = 0; i < matrix.rows(); i++) {
      matrix.copyRow(i, row);
      Lanes.multiply(row, row, row.length);
      Lanes.addScaled(1.0 / matrix.rows(), row, 0, sums, sums.length);
    }
    return sums;
  }

  /** The mean of some rows. It is exact in a column whose values are equal. */
  static double[] mean(Matrix matrix, int[] rows) {
    double[] first = matrix.row(rows[0]);
    double[] mean = new double[first.length];
    for (int i : rows) {
      for (int j = 0; j < mean.length; j++) {
        mean[j] += (matrix.get(i, j) - first[j]) / rows.length;
      }
    }
    Lanes.addScaled(1, first, 0, mean, mean.length);
    return mean;
  }
}
