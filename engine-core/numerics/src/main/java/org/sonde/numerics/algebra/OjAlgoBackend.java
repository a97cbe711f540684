package org.sonde.numerics.algebra;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.store.R064Store;
import org.sonde.numerics.Lanes;

/** Pure Java algebra. ojAlgo stores by columns, so our rows are its columns. */
final class OjAlgoBackend implements Backend {
  private static final int ROWS_PER_SOLVE = 192;
  private static final ThreadLocal<Held> HELD = new ThreadLocal<>();

  private record Held(WeakReference<double[][]> factor, R064Store store) {}

  OjAlgoBackend() {
    Algebra.silenceOjAlgo();
  }

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public double @Nullable [][] factor(int size, RowAction source) {
    R064Store a = R064Store.FACTORY.make(size, size);
    double[] row = new double[size];
    for (int i = 0; i < size; i++) {
      source.apply(i, row);
      for (int j = 0; j <= i; j++) {
        a.set(i, j, row[j]);
        a.set(j, i, row[j]);
      }
    }
    var cholesky = org.ojalgo.matrix.decomposition.Cholesky.R064.make(a);
    if (!cholesky.decompose(a)) {
      return null;
    }
    var lower = cholesky.getL();
    double[][] factor = new double[size][];
    for (int i = 0; i < size; i++) {
      factor[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        factor[i][j] = lower.doubleValue(i, j);
      }
    }
    return factor;
  }

  @Override
  public void invert(double[][] factor, RowAction sink) {
    solve(factor, true, factor.length, Cholesky::unitRow, sink);
  }

  @Override
  public double[] inverseDiagonal(double[][] factor) {
    double[] diagonal = new double[factor.length];
    solve(
        factor,
        false,
        factor.length,
        Cholesky::unitRow,
        (i, row) -> diagonal[i] = Lanes.dot(row, row));
    return diagonal;
  }

  @Override
  public void solve(double[][] factor, boolean twice, int count, RowAction source, RowAction sink) {
    int size = factor.length;
    R064Store lower = hold(factor);
    Tiles tiles = new Tiles(count, ROWS_PER_SOLVE);
    double[] row = new double[size];
    for (int tile = 0; tile < tiles.count(); tile++) {
      R064Store b = R064Store.FACTORY.make(size, tiles.width(tile));
      for (int i = 0; i < tiles.width(tile); i++) {
        source.apply(tiles.start(tile) + i, row);
        System.arraycopy(row, 0, b.data, i * size, size);
      }
      b.substituteForwards(lower, false, false, false);
      if (twice) {
        b.substituteBackwards(lower, false, true, false);
      }
      for (int i = 0; i < tiles.width(tile); i++) {
        System.arraycopy(b.data, i * size, row, 0, size);
        sink.apply(tiles.start(tile) + i, row);
      }
    }
  }

  @Override
  public Matrix multiply(Matrix a, Matrix b, boolean transposed) {
    Matrix right = transposed ? b.transposed() : b;
    R064Store product = R064Store.FACTORY.make(right.columns(), a.rows());
    product.fillByMultiplying(
        R064Store.wrap(right.data(), right.columns()), R064Store.wrap(a.data(), a.columns()));
    return new Matrix(a.rows(), right.columns(), product.data);
  }

  private static R064Store hold(double[][] factor) {
    Held held = HELD.get();
    if (held == null || !held.factor().refersTo(factor)) {
      held =
          new Held(
              new WeakReference<>(factor), R064Store.FACTORY.make(factor.length, factor.length));
      for (int i = 0; i < factor.length; i++) {
        for (int j = 0; j <= i; j++) {
          held.store().set(i, j, factor[i][j]);
        }
      }
      HELD.set(held);
    }
    return held.store();
  }
}
