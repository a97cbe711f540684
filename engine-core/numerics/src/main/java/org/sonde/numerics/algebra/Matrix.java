package org.sonde.numerics.algebra;

import java.util.Arrays;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Threads;

/** A dense matrix, stored row after row in an array that it does not copy. */
public record Matrix(int rows, int columns, double[] data) {
  /** With fewer rows than this, copying to the back end costs more than it saves. */
  static final int FEW_ROWS = 4;

  public Matrix {
    if (data.length != (long) rows * columns) {
      throw new IllegalArgumentException(
          data.length + " numbers do not make " + rows + " rows of " + columns);
    }
  }

  public static Matrix zeros(int rows, int columns) {
    return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  /** The matrix whose rows the action writes. */
  public static Matrix of(int rows, int columns, RowAction source) {
    return zeros(rows, columns).setRows(source);
  }

  /** Replaces each row with what the action writes, and returns this matrix. */
  public Matrix setRows(RowAction source) {
    int height = Math.max(1, 65_536 / Math.max(1, columns));
    Threads.forEach(
        (rows + height - 1) / height,
        block -> {
          double[] row = new double[columns];
          for (int i = block * height; i < Math.min(rows, (block + 1) * height); i++) {
            source.apply(i, row);
            setRow(i, row);
          }
        });
    return this;
  }

  public double get(int row, int column) {
    return data[row * columns + column];
  }

  public void set(int row, int column, double value) {
    data[row * columns + column] = value;
  }

  public double[] row(int index) {
    return Arrays.copyOfRange(data, index * columns, (index + 1) * columns);
  }

  public void copyRow(int index, double[] into) {
    System.arraycopy(data, index * columns, into, 0, columns);
  }

  public void setRow(int index, double[] values) {
    System.arraycopy(values, 0, data, index * columns, columns);
  }

  public Matrix transposed() {
    Matrix result = zeros(columns, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        result.set(j, i, get(i, j));
      }
    }
    return result;
  }

  /** A v. */
  public double[] times(double[] vector) {
    double[] result = new double[rows];
    for (int i = 0; i < rows; i++) {
      result[i] = Lanes.dot(data, i * columns, vector, columns);
    }
    return result;
  }

  /** Aᵀ v: the sum of the rows with these weights. */
  public double[] combineRows(double[] weights) {
    double[] result = new double[columns];
    for (int i = 0; i < rows; i++) {
      Lanes.addScaled(weights[i], data, i * columns, result, columns);
    }
    return result;
  }

  /** A B. */
  public Matrix times(Matrix other) {
    return product(other, false);
  }

  /** A Bᵀ. */
  public Matrix timesTransposed(Matrix other) {
    return product(other, true);
  }

  private Matrix product(Matrix other, boolean transposed) {
    if (columns != (transposed ? other.columns : other.rows)) {
      throw new IllegalArgumentException("the inner sizes of a product differ");
    }
    if (rows >= FEW_ROWS && other.data.length > 0) {
      return Algebra.get().multiply(this, other, transposed);
    }
    Matrix result = zeros(rows, transposed ? other.rows : other.columns);
    for (int i = 0; i < rows; i++) {
      result.setRow(i, transposed ? other.times(row(i)) : other.combineRows(row(i)));
    }
    return result;
  }
}
