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

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/**
 * A rectangle of native memory, stored by rows, with the OpenBLAS calls that overwrite it. Of a
 * triangle or a symmetric matrix only the lower half is read or written.
 *
 * @param address that of the memory's first number
 * @param origin the index of the rectangle's first number
 * @param flipped whether it stands for its transpose when it is an operand
 */
record Panel(
    DoubleBuffer memory,
    long address,
    int origin,
    int stride,
    int rows,
    int columns,
    boolean flipped) {
  /** A lower triangle stored by rows is an upper one stored by columns, which LAPACK prefers. */
  private static final byte UPPER = 'U';

  /** OpenBLAS solves much more slowly than it multiplies, so solves are halved down to this. */
  private static final int SOLVE_LEAF = 32;

  Panel rows(int from, int to) {
    return new Panel(memory, address, origin + from * stride, stride, to - from, columns, flipped);
  }

  Panel columns(int from, int to) {
    return new Panel(memory, address, origin + from, stride, rows, to - from, flipped);
  }

  Panel diagonal(int from, int to) {
    return rows(from, to).columns(from, to);
  }

  Panel transposed() {
    return new Panel(memory, address, origin, stride, rows, columns, !flipped);
  }

  void write(int row, double[] values, int offset, int count) {
    memory.put(origin + row * stride, values, offset, count);
  }

  void read(int row, double[] values, int offset, int count) {
    memory.get(origin + row * stride, values, offset, count);
  }

  void copyRow(int row, Panel from, int count) {
    memory.put(origin + row * stride, from.memory, from.origin + row * from.stride, count);
  }

  /** this = a b. */
  void setProduct(Panel a, Panel b) {
    product(1, a, b, 0);
  }

  /** this += sign · a b. */
  void addProduct(double sign, Panel a, Panel b) {
    product(sign, a, b, 1);
  }

  /** this += sign · a aᵀ. */
  void addSquare(double sign, Panel a) {
    cblas_dsyrk(
        CblasRowMajor,
        CblasLower,
        a.operation(),
        rows,
        a.inner(),
        sign,
        a.pointer(),
        a.stride,
        1,
        pointer(),
        stride);
  }

  /** this = sign · triangle · this. */
  void premultiply(double sign, Panel triangle) {
    cblas_dtrmm(
        CblasRowMajor,
        CblasLeft,
        CblasLower,
        triangle.operation(),
        CblasNonUnit,
        rows,
        columns,
        sign,
        triangle.pointer(),
        triangle.stride,
        pointer(),
        stride);
  }

  /** this = this · triangle⁻¹. */
  void divide(Panel triangle) {
    if (columns <= SOLVE_LEAF) {
      cblas_dtrsm(
          CblasRowMajor,
          CblasRight,
          CblasLower,
          triangle.operation(),
          CblasNonUnit,
          rows,
          columns,
          1,
          triangle.pointer(),
          triangle.stride,
          pointer(),
          stride);
      return;
    }
    int half = (columns / 2 + 7) / 8 * 8;
    Panel left = columns(0, half);
    Panel right = columns(half, columns);
    Panel corner = triangle.rows(half, columns).columns(0, half);
    if (triangle.flipped) {
      left.divide(triangle.diagonal(0, half));
      right.addProduct(-1, left, corner);
      right.divide(triangle.diagonal(half, columns));
    } else {
      right.divide(triangle.diagonal(half, columns));
      left.addProduct(-1, right, corner);
      left.divide(triangle.diagonal(0, half));
    }
  }

  /** Replaces this with its Cholesky factor; false if it is not positive definite. */
  boolean factor() {
    return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, UPPER, rows, pointer(), stride) == 0;
  }

  /** Replaces this triangle with its inverse. */
  void invert() {
    LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, UPPER, (byte) 'N', rows, pointer(), stride);
  }

  /** Replaces this triangle M with Mᵀ M. */
  void square() {
    LAPACKE_dlauum_work(LAPACK_COL_MAJOR, UPPER, rows, pointer(), stride);
  }

  private void product(double sign, Panel a, Panel b, double kept) {
    cblas_dgemm(
        CblasRowMajor,
        a.operation(),
        b.operation(),
        rows,
        columns,
        a.inner(),
        sign,
        a.pointer(),
        a.stride,
        b.pointer(),
        b.stride,
        kept,
        pointer(),
        stride);
  }

  private int operation() {
    return flipped ? CblasTrans : CblasNoTrans;
  }

  private int inner() {
    return flipped ? rows : columns;
  }

  private DoublePointer pointer() {
    return new View(address + (long) Double.BYTES * origin);
  }

  /** An address, which owns nothing. */
  private static final class View extends DoublePointer {
    View(long start) {
      address = start;
    }
  }
}
