package org.sonde.numerics.algebra;

import org.jspecify.annotations.Nullable;

/** The operations that cost O(n³). A factor is given as the rows of its lower triangle. */
interface Backend {
  String name();

  /** The Cholesky factor of the matrix with these lower rows; null if it is not positive. */
  double @Nullable [][] factor(int size, RowAction source);

  /** The diagonal of the inverse of L Lᵀ, which is the squared lengths of the columns of L⁻¹. */
  double[] inverseDiagonal(double[][] factor);

  /** Hands over the lower rows of the inverse of L Lᵀ. */
  void invert(double[][] factor, RowAction sink);

  /** Replaces each row b with L⁻¹b and then, if asked, with L⁻ᵀ of that. */
  void solve(double[][] factor, boolean twice, int count, RowAction source, RowAction sink);

  /** a b or a bᵀ. */
  Matrix multiply(Matrix a, Matrix b, boolean transposed);
}
