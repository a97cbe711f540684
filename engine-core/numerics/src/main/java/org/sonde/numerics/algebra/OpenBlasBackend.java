package org.sonde.numerics.algebra;

import java.lang.ref.WeakReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Threads;

/**
 * Algebra as single-threaded OpenBLAS calls on tiles that depend only on the sizes. OpenBLAS's own
 * threads would make the bits depend on their number, and spin on cores that simulators need.
 */
final class OpenBlasBackend implements Backend {
  private static final int ROWS_PER_SOLVE = 384;
  private static final int COLUMNS_PER_PRODUCT = 512;
  private static final int THINNEST_TILE = 24;

  /** Fewer operations than this take less time than handing them to another thread. */
  private static final double LEAST_SHARED_WORK = 4e6;

  private static final ThreadLocal<Workspace> WORKSPACE = ThreadLocal.withInitial(Workspace::new);

  private static final class Workspace {
    final NativeBlock factor = new NativeBlock();
    final NativeBlock inverse = new NativeBlock();
    final NativeBlock left = new NativeBlock();
    final NativeBlock right = new NativeBlock();
    final NativeBlock result = new NativeBlock();

    /** The factor that is in native memory now, and need not be copied again. */
    WeakReference<double[][]> held = new WeakReference<>(null);
  }

  OpenBlasBackend() {
    OpenBlasLoader.load();
  }

  @Override
  public String name() {
    return "openblas";
  }

  @Override
  public double @Nullable [][] factor(int size, RowAction source) {
    Workspace space = WORKSPACE.get();
    space.held.clear();
    double[][] factor = TiledCholesky.factor(space.factor.shape(size, size), source);
    space.held = new WeakReference<>(factor);
    return factor;
  }

  @Override
  public double[] inverseDiagonal(double[][] factor) {
    Panel l = hold(factor);
    Tiles tiles = Tiles.ofTriangle(factor.length);
    double[][] sums = new double[tiles.count()][factor.length];
    lastFirst(
        tiles,
        tile -> {
          Panel rows = WORKSPACE.get().result.shape(tiles.width(tile), tiles.end(tile));
          TiledInverse.invertRows(l, tiles.start(tile), rows);
          drainLower(
              rows,
              tiles.start(tile),
              factor.length,
              (i, row) -> {
                Lanes.multiply(row, row, i + 1);
                Lanes.addScaled(1, row, 0, sums[tile], i + 1);
              });
        });
    for (int tile = 1; tile < sums.length; tile++) {
      Lanes.addScaled(1, sums[tile], 0, sums[0], factor.length);
    }
    return sums[0];
  }

  @Override
  public void invert(double[][] factor, RowAction sink) {
    Panel l = hold(factor);
    Panel inverse = WORKSPACE.get().inverse.shape(factor.length, factor.length);
    Tiles tiles = Tiles.ofTriangle(factor.length);
    lastFirst(
        tiles,
        tile ->
            TiledInverse.invertRows(
                l, tiles.start(tile), inverse.rows(tiles.start(tile), tiles.end(tile))));
    lastFirst(
        tiles,
        tile -> {
          Panel rows = WORKSPACE.get().result.shape(tiles.width(tile), tiles.end(tile));
          TiledInverse.squareRows(inverse, tiles.start(tile), rows);
          drainLower(rows, tiles.start(tile), factor.length, sink);
        });
  }

  @Override
  public void solve(double[][] factor, boolean twice, int count, RowAction source, RowAction sink) {
    int size = factor.length;
    Panel l = hold(factor);
    Tiles tiles = shared(count, (double) size * size, ROWS_PER_SOLVE);
    Threads.forEach(
        tiles.count(),
        tile -> {
          Panel b = WORKSPACE.get().result.shape(tiles.width(tile), size);
          double[] row = new double[size];
          for (int i = 0; i < b.rows(); i++) {
            source.apply(tiles.start(tile) + i, row);
            b.write(i, row, 0, size);
          }
          b.divide(l.transposed());
          if (twice) {
            b.divide(l);
          }
          for (int i = 0; i < b.rows(); i++) {
            b.read(i, row, 0, size);
            sink.apply(tiles.start(tile) + i, row);
          }
        });
  }

  @Override
  public Matrix multiply(Matrix a, Matrix b, boolean transposed) {
    Matrix product = Matrix.zeros(a.rows(), transposed ? b.rows() : b.columns());
    Panel left = copy(a, 0, a.rows(), 0, a.columns(), WORKSPACE.get().left);
    Tiles tiles = shared(product.columns(), 2.0 * a.data().length, COLUMNS_PER_PRODUCT);
    Threads.forEach(
        tiles.count(),
        tile -> {
          Workspace space = WORKSPACE.get();
          int start = tiles.start(tile);
          int width = tiles.width(tile);
          Panel c = space.result.shape(a.rows(), width);
          c.setProduct(
              left,
              transposed
                  ? copy(b, start, width, 0, b.columns(), space.right).transposed()
                  : copy(b, 0, b.rows(), start, width, space.right));
          for (int i = 0; i < a.rows(); i++) {
            c.read(i, product.data(), i * product.columns() + start, width);
          }
        });
    return product;
  }

  private static Tiles shared(int length, double workForEach, int most) {
    return Tiles.paired(
        length,
        (int) Math.min(most / 2.0, Math.max(THINNEST_TILE, LEAST_SHARED_WORK / workForEach)),
        most);
  }

  private static Panel copy(
      Matrix matrix, int row, int height, int column, int width, NativeBlock block) {
    Panel panel = block.shape(height, width);
    for (int i = 0; i < height; i++) {
      panel.write(i, matrix.data(), (row + i) * matrix.columns() + column, width);
    }
    return panel;
  }

  private static Panel hold(double[][] factor) {
    Workspace space = WORKSPACE.get();
    Panel panel = space.factor.shape(factor.length, factor.length);
    if (!space.held.refersTo(factor)) {
      Tiles tiles = Tiles.ofTriangle(factor.length);
      lastFirst(
          tiles,
          tile -> {
            for (int i = tiles.start(tile); i < tiles.end(tile); i++) {
              panel.write(i, factor[i], 0, i + 1);
            }
          });
      space.held = new WeakReference<>(factor);
    }
    return panel;
  }

  private static void drainLower(Panel rows, int start, int size, RowAction sink) {
    double[] row = new double[size];
    for (int i = 0; i < rows.rows(); i++) {
      rows.read(i, row, 0, start + i + 1);
      sink.apply(start + i, row);
    }
  }

  /** A triangle's last rows are the longest, so they go first. */
  private static void lastFirst(Tiles tiles, IntConsumer action) {
    Threads.forEach(tiles.count(), piece -> action.accept(tiles.count() - 1 - piece));
  }
}
