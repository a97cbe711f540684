package org.sonde.numerics.algebra;

import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.cblas_dgemm;

import java.lang.ref.WeakReference;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.Threads;

/** Moves rows between the Java heap and native memory, around the calls of {@link TiledLapack}. */
final class OpenBlasBackend implements Backend {
  private static final int ROWS_PER_SOLVE = 384;
  private static final int COLUMNS_PER_PRODUCT = 512;

  private static final ThreadLocal<Workspace> WORKSPACE = ThreadLocal.withInitial(Workspace::new);

  private static final class Workspace {
    final NativeBlock triangle = new NativeBlock();
    final NativeBlock left = new NativeBlock();
    final NativeBlock right = new NativeBlock();
    final NativeBlock result = new NativeBlock();

    /** The factor that the triangle holds now, which need not be copied again. */
    WeakReference<double[][]> held = new WeakReference<>(null);
  }

  OpenBlasBackend() {
    // By default JavaCPP caps native memory by the heap's size, and reads /proc at each allocation.
    System.setProperty("org.bytedeco.javacpp.maxBytes", "0");
    System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
    Loader.load(openblas.class);
    openblas.blas_set_num_threads(1);
  }

  @Override
  public String name() {
    return "openblas";
  }

  @Override
  public double @Nullable [][] factor(int size, RowAction source) {
    Workspace space = WORKSPACE.get();
    space.held.clear();
    NativeBlock a = space.triangle.shape(size, size);
    forRows(
        size,
        (i, row) -> {
          source.apply(i, row);
          a.write(i, row, 0, i + 1);
        });
    if (!TiledLapack.factor(a, size)) {
      return null;
    }
    double[][] factor = new double[size][];
    forRows(
        size,
        (i, unused) -> {
          factor[i] = new double[i + 1];
          a.read(i, factor[i], 0, i + 1);
        });
    space.held = new WeakReference<>(factor);
    return factor;
  }

  @Override
  public void invert(double[][] factor, RowAction sink) {
    NativeBlock a = hold(factor);
    WORKSPACE.get().held.clear();
    TiledLapack.invertTriangle(a, factor.length);
    TiledLapack.square(a, factor.length);
    forRows(
        factor.length,
        (i, row) -> {
          a.read(i, row, 0, i + 1);
          sink.apply(i, row);
        });
  }

  @Override
  public void solve(double[][] factor, boolean twice, int count, RowAction source, RowAction sink) {
    int size = factor.length;
    NativeBlock l = hold(factor);
    Tiles tiles = new Tiles(count, ROWS_PER_SOLVE);
    Threads.forEach(
        tiles.count(),
        tile -> {
          int height = tiles.width(tile);
          NativeBlock b = WORKSPACE.get().result.shape(height, size);
          double[] row = new double[size];
          for (int i = 0; i < height; i++) {
            source.apply(tiles.start(tile) + i, row);
            b.write(i, row, 0, size);
          }
          TiledLapack.solve(l, 0, size, b, 0, height, false);
          if (twice) {
            TiledLapack.solve(l, 0, size, b, 0, height, true);
          }
          for (int i = 0; i < height; i++) {
            b.read(i, row, 0, size);
            sink.apply(tiles.start(tile) + i, row);
          }
        });
  }

  @Override
  public Matrix multiply(Matrix a, Matrix b, boolean transposed) {
    Matrix product = Matrix.zeros(a.rows(), transposed ? b.rows() : b.columns());
    NativeBlock left = copy(a, 0, a.rows(), 0, a.columns(), WORKSPACE.get().left);
    Tiles tiles = new Tiles(product.columns(), COLUMNS_PER_PRODUCT);
    Threads.forEach(
        tiles.count(),
        tile -> {
          Workspace space = WORKSPACE.get();
          int start = tiles.start(tile);
          int width = tiles.width(tile);
          NativeBlock right =
              transposed
                  ? copy(b, start, width, 0, b.columns(), space.right)
                  : copy(b, 0, b.rows(), start, width, space.right);
          NativeBlock c = space.result.shape(a.rows(), width);
          cblas_dgemm(
              CblasRowMajor,
              CblasNoTrans,
              transposed ? CblasTrans : CblasNoTrans,
              a.rows(),
              width,
              a.columns(),
              1,
              left.at(0, 0),
              left.stride(),
              right.at(0, 0),
              right.stride(),
              0,
              c.at(0, 0),
              c.stride());
          for (int i = 0; i < a.rows(); i++) {
            c.read(i, product.data(), i * product.columns() + start, width);
          }
        });
    return product;
  }

  private static NativeBlock copy(
      Matrix matrix, int row, int height, int column, int width, NativeBlock block) {
    block.shape(height, width);
    for (int i = 0; i < height; i++) {
      block.write(i, matrix.data(), (row + i) * matrix.columns() + column, width);
    }
    return block;
  }

  private static NativeBlock hold(double[][] factor) {
    Workspace space = WORKSPACE.get();
    if (!space.held.refersTo(factor)) {
      space.triangle.shape(factor.length, factor.length);
      for (int i = 0; i < factor.length; i++) {
        space.triangle.write(i, factor[i], 0, i + 1);
      }
      space.held = new WeakReference<>(factor);
    }
    return space.triangle;
  }

  private static void forRows(int size, RowAction action) {
    Tiles tiles = new Tiles(size);
    Threads.forEach(
        tiles.count(),
        piece -> {
          int tile = tiles.count() - 1 - piece;
          double[] row = new double[size];
          for (int i = tiles.start(tile); i < tiles.end(tile); i++) {
            action.apply(i, row);
          }
        });
  }
}
