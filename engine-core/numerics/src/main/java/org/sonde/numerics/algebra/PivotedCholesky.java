package org.sonde.numerics.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;

/** A few columns F for which F Fᵀ is nearly a covariance matrix, and never more than it. */
public final class PivotedCholesky {
  private final List<Integer> pivots = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  /** It stops at the most columns, or once no row has more than the tolerance left. */
  public PivotedCholesky(
      int size, ToDoubleBiFunction<Integer, Integer> correlation, int most, double tolerance) {
    double[] left = new double[size];
    Arrays.setAll(left, i -> correlation.applyAsDouble(i, i));
    while (columns.size() < Math.min(most, size)) {
      int pivot = 0;
      for (int i = 0; i < size; i++) {
        pivot = left[i] > left[pivot] ? i : pivot;
      }
      if (!(left[pivot] > tolerance)) {
        break;
      }
      double root = Math.sqrt(left[pivot]);
      double[] column = new double[size];
      for (int i = 0; i < size; i++) {
        double rest = correlation.applyAsDouble(i, pivot);
        for (double[] earlier : columns) {
          rest -= earlier[i] * earlier[pivot];
        }
        // An estimated matrix may fall just short of being positive.
        double bound = Math.sqrt(Math.max(0, left[i]));
        column[i] = Math.max(-bound, Math.min(bound, rest / root));
        left[i] -= column[i] * column[i];
      }
      pivots.add(pivot);
      columns.add(column);
    }
  }

  public double[][] columns() {
    return columns.toArray(double[][]::new);
  }

  /** The row that F would have for another point, given its correlation with each row. */
  public double[] row(IntToDoubleFunction correlation) {
    double[] row = new double[columns.size()];
    for (int k = 0; k < row.length; k++) {
      int pivot = pivots.get(k);
      double rest = correlation.applyAsDouble(pivot);
      for (int j = 0; j < k; j++) {
        rest -= row[j] * columns.get(j)[pivot];
      }
      row[k] = rest / columns.get(k)[pivot];
    }
    return row;
  }
}
