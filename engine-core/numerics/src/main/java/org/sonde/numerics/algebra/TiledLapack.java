package org.sonde.numerics.algebra;

import static org.bytedeco.openblas.global.openblas.CblasLeft;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRight;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dlauum_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dtrtri_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas.cblas_dtrmm;
import static org.bytedeco.openblas.global.openblas.cblas_dtrsm;

import org.sonde.numerics.Threads;

/**
 * Triangular algebra in place, as single-threaded OpenBLAS calls on fixed tiles. OpenBLAS's own
 * threads would make the bits depend on their number, and spin on cores that simulators need.
 */
final class TiledLapack {
  /** A lower triangle stored by rows is an upper one stored by columns, which LAPACK prefers. */
  private static final byte UPPER = 'U';

  /** OpenBLAS solves much more slowly than it multiplies, so solves are halved down to this. */
  private static final int SOLVE_LEAF = 32;

  private TiledLapack() {}

  /** Replaces the lower triangle with its Cholesky factor; false if it is not positive. */
  static boolean factor(NativeBlock a, int size) {
    Tiles tiles = new Tiles(size);
    int lda = a.stride();
    for (int k = 0; k < tiles.count(); k++) {
      int at = tiles.start(k);
      int width = tiles.width(k);
      int next = tiles.end(k);
      if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, UPPER, width, a.at(at, at), lda) != 0) {
        return false;
      }
      forTiles(
          tiles, k + 1, tiles.count(), (row, height) -> solve(a, at, width, a, row, height, false));
      forTiles(
          tiles,
          k + 1,
          tiles.count(),
          (row, height) -> {
            cblas_dgemm(
                CblasRowMajor,
                CblasNoTrans,
                CblasTrans,
                height,
                row - next,
                width,
                -1,
                a.at(row, at),
                lda,
                a.at(next, at),
                lda,
                1,
                a.at(row, next),
                lda);
            cblas_dsyrk(
                CblasRowMajor,
                CblasLower,
                CblasNoTrans,
                height,
                width,
                -1,
                a.at(row, at),
                lda,
                1,
                a.at(row, row),
                lda);
          });
    }
    return true;
  }

  /** Replaces L with L⁻¹. */
  static void invertTriangle(NativeBlock a, int size) {
    Tiles tiles = new Tiles(size);
    int lda = a.stride();
    for (int k = 0; k < tiles.count(); k++) {
      int at = tiles.start(k);
      int width = tiles.width(k);
      LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, UPPER, (byte) 'N', width, a.at(at, at), lda);
      forTiles(
          tiles,
          k + 1,
          tiles.count(),
          (row, height) -> {
            cblas_dtrmm(
                CblasRowMajor,
                CblasRight,
                CblasLower,
                CblasNoTrans,
                CblasNonUnit,
                height,
                width,
                -1,
                a.at(at, at),
                lda,
                a.at(row, at),
                lda);
            cblas_dgemm(
                CblasRowMajor,
                CblasNoTrans,
                CblasNoTrans,
                height,
                at,
                width,
                1,
                a.at(row, at),
                lda,
                a.at(at, 0),
                lda,
                1,
                a.at(row, 0),
                lda);
          });
      multiplyLeftOfDiagonal(a, tiles, k, CblasNoTrans);
    }
  }

  /** Replaces a lower triangle M with the lower triangle of Mᵀ M. */
  static void square(NativeBlock a, int size) {
    Tiles tiles = new Tiles(size);
    int lda = a.stride();
    for (int k = 0; k < tiles.count(); k++) {
      int at = tiles.start(k);
      int width = tiles.width(k);
      forTiles(
          tiles,
          0,
          k,
          (row, height) -> {
            cblas_dgemm(
                CblasRowMajor,
                CblasTrans,
                CblasNoTrans,
                height,
                row,
                width,
                1,
                a.at(at, row),
                lda,
                a.at(at, 0),
                lda,
                1,
                a.at(row, 0),
                lda);
            cblas_dsyrk(
                CblasRowMajor,
                CblasLower,
                CblasTrans,
                height,
                width,
                1,
                a.at(at, row),
                lda,
                1,
                a.at(row, row),
                lda);
          });
      multiplyLeftOfDiagonal(a, tiles, k, CblasTrans);
      LAPACKE_dlauum_work(LAPACK_COL_MAJOR, UPPER, width, a.at(at, at), lda);
    }
  }

  /**
   * Solves with the diagonal block of L at {@code from}, or its transpose, in those columns of b.
   */
  static void solve(
      NativeBlock l, int from, int size, NativeBlock b, int row, int height, boolean backward) {
    int operation = backward ? CblasNoTrans : CblasTrans;
    if (size <= SOLVE_LEAF) {
      cblas_dtrsm(
          CblasRowMajor,
          CblasRight,
          CblasLower,
          operation,
          CblasNonUnit,
          height,
          size,
          1,
          l.at(from, from),
          l.stride(),
          b.at(row, from),
          b.stride());
      return;
    }
    int head = (size / 2 + 7) / 8 * 8;
    int first = backward ? from + head : from;
    int firstSize = backward ? size - head : head;
    int second = backward ? from : from + head;
    solve(l, first, firstSize, b, row, height, backward);
    cblas_dgemm(
        CblasRowMajor,
        CblasNoTrans,
        operation,
        height,
        size - firstSize,
        firstSize,
        -1,
        b.at(row, first),
        b.stride(),
        l.at(from + head, from),
        l.stride(),
        1,
        b.at(row, second),
        b.stride());
    solve(l, second, size - firstSize, b, row, height, backward);
  }

  private static void multiplyLeftOfDiagonal(NativeBlock a, Tiles tiles, int k, int operation) {
    int at = tiles.start(k);
    forTiles(
        tiles,
        0,
        k,
        (column, width) ->
            cblas_dtrmm(
                CblasRowMajor,
                CblasLeft,
                CblasLower,
                operation,
                CblasNonUnit,
                tiles.width(k),
                width,
                1,
                a.at(at, at),
                a.stride(),
                a.at(at, column),
                a.stride()));
  }

  private interface TileAction {
    void apply(int start, int width);
  }

  /** The last tiles have the most work, so they go first. */
  private static void forTiles(Tiles tiles, int from, int to, TileAction action) {
    Threads.forEach(to - from, i -> action.apply(tiles.start(to - 1 - i), tiles.width(to - 1 - i)));
  }
}
