package org.sonde.numerics.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.sonde.numerics.Lanes;

/** The factor L of a positive definite matrix K = L Lᵀ. It is immutable. */
public final class Cholesky {
  /** Up to this size, plain loops beat a call to the back end. */
  private static final int TINY = 12;

  /** Row i has i + 1 entries, so that a larger factor can share the rows of a smaller one. */
  private final double[][] rows;

  private Cholesky(double[][] rows) {
    this.rows = rows;
  }

  /** Factors the matrix whose rows, up to the diagonal, the action writes; empty if it cannot. */
  public static Optional<Cholesky> of(int size, RowAction lowerRows) {
    if (size > TINY) {
      return Optional.ofNullable(Algebra.get().factor(size, lowerRows))
          .map(Cholesky::new)
          .filter(factor -> Double.isFinite(factor.logDeterminant()));
    }
    Optional<Cholesky> factor = Optional.of(new Cholesky(new double[0][]));
    double[] row = new double[size];
    for (int i = 0; i < size && factor.isPresent(); i++) {
      lowerRows.apply(i, row);
      factor = factor.get().extended(row, 0);
    }
    return factor;
  }

  public int size() {
    return rows.length;
  }

  /**
   * The factor of K with one more row, in O(n²); empty if that is not positive definite.
   *
   * @param leastPivot the new diagonal entry is raised until the squared pivot is at least this
   */
  public Optional<Cholesky> extended(double[] lowerRow, double leastPivot) {
    int n = size();
    double[] row = Arrays.copyOf(lowerRow, n + 1);
    whitenInPlace(row);
    double pivot = Math.max(leastPivot, row[n] - Lanes.dot(row, 0, row, n));
    if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
      return Optional.empty();
    }
    row[n] = Math.sqrt(pivot);
    double[][] more = Arrays.copyOf(rows, n + 1);
    more[n] = row;
    return Optional.of(new Cholesky(more));
  }

  /** The factor of K without one of its rows and columns, by plane rotations in O(n²). */
  public Cholesky without(int index) {
    double[][] fewer = Arrays.copyOf(rows, size() - 1);
    double[] cosines = new double[fewer.length];
    double[] sines = new double[fewer.length];
    for (int i = index; i < fewer.length; i++) {
      double[] old = rows[i + 1];
      double[] row = Arrays.copyOf(old, i + 1);
      double carried = old[index];
      for (int k = index; k < i; k++) {
        row[k] = cosines[k] * old[k + 1] + sines[k] * carried;
        carried = cosines[k] * carried - sines[k] * old[k + 1];
      }
      row[i] = Math.sqrt(old[i + 1] * old[i + 1] + carried * carried);
      cosines[i] = old[i + 1] / row[i];
      sines[i] = carried / row[i];
      fewer[i] = row;
    }
    return new Cholesky(fewer);
  }

  /** log det K. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += Math.log(rows[i][i]);
    }
    return 2 * sum;
  }

  /** L⁻¹ b. */
  public double[] whiten(double[] b) {
    double[] result = Arrays.copyOf(b, size());
    whitenInPlace(result);
    return result;
  }

  /** L⁻ᵀ z, which turns L⁻¹ b into K⁻¹ b. */
  public double[] finishSolve(double[] z) {
    double[] result = Arrays.copyOf(z, size());
    finishInPlace(result);
    return result;
  }

  /** K⁻¹ b. */
  public double[] solve(double[] b) {
    return finishSolve(whiten(b));
  }

  /** Hands L⁻¹ b to the sink for each row b that the source writes. */
  public void whitenRows(int count, RowAction source, RowAction sink) {
    solveRows(false, count, source, sink);
  }

  /** Hands K⁻¹ b to the sink for each row b that the source writes. */
  public void solveRows(int count, RowAction source, RowAction sink) {
    solveRows(true, count, source, sink);
  }

  private void solveRows(boolean twice, int count, RowAction source, RowAction sink) {
    if (count >= Matrix.FEW_ROWS && size() > TINY) {
      Algebra.get().solve(rows, twice, count, source, sink);
      return;
    }
    double[] row = new double[size()];
    for (int i = 0; i < count; i++) {
      source.apply(i, row);
      whitenInPlace(row);
      if (twice) {
        finishInPlace(row);
      }
      sink.apply(i, row);
    }
  }

  /**
   * Hands over the rows of K⁻¹, each up to the diagonal. The rows of one {@linkplain #block block}
   * come in order on one thread.
   */
  public void inverseRows(RowAction sink) {
    if (size() > TINY) {
      Algebra.get().invert(rows, sink);
    } else {
      solveRows(size(), Cholesky::unitRow, sink);
    }
  }

  /** The block of a row, so that a sink can keep one partial sum for each. */
  public int block(int row) {
    return row / Tiles.ofTriangle(size()).size();
  }

  /** K⁻¹. */
  public Matrix inverse() {
    Matrix inverse = Matrix.zeros(size(), size());
    inverseRows(
        (i, row) -> {
          for (int j = 0; j <= i; j++) {
            inverse.set(i, j, row[j]);
            inverse.set(j, i, row[j]);
          }
        });
    return inverse;
  }

  /** The diagonal of K⁻¹. */
  public double[] inverseDiagonal() {
    if (size() > TINY) {
      return Algebra.get().inverseDiagonal(rows);
    }
    double[] diagonal = new double[size()];
    inverseRows((i, row) -> diagonal[i] = row[i]);
    return diagonal;
  }

  static void unitRow(int index, double[] row) {
    Arrays.fill(row, 0);
    row[index] = 1;
  }

  private void whitenInPlace(double[] b) {
    for (int i = 0; i < rows.length; i++) {
      b[i] = (b[i] - Lanes.dot(rows[i], 0, b, i)) / rows[i][i];
    }
  }

  private void finishInPlace(double[] z) {
    for (int i = rows.length - 1; i >= 0; i--) {
      z[i] /= rows[i][i];
      Lanes.addScaled(-z[i], rows[i], 0, z, i);
    }
  }
}
