package org.sonde.numerics.algebra;

/** The two halves of K⁻¹ = Mᵀ M with M = L⁻¹, by rows of tiles that need nothing of one another. */
final class TiledInverse {
  private TiledInverse() {}

  /** Sets the panel to those rows of M that start here, up to the diagonal. */
  static void invertRows(Panel factor, int start, Panel rows) {
    int end = start + rows.rows();
    copyLower(factor, start, rows);
    rows.columns(start, end).invert();
    if (start > 0) {
      rows.columns(0, start).premultiply(-1, rows.columns(start, end));
      rows.columns(0, start).divide(factor.diagonal(0, start));
    }
  }

  /** Sets the panel to those rows of Mᵀ M that start here, up to the diagonal. */
  static void squareRows(Panel inverse, int start, Panel rows) {
    int end = start + rows.rows();
    Panel below = inverse.rows(end, inverse.rows());
    copyLower(inverse, start, rows);
    rows.columns(0, start).premultiply(1, inverse.diagonal(start, end).transposed());
    rows.columns(start, end).square();
    rows.columns(0, start)
        .addProduct(1, below.columns(start, end).transposed(), below.columns(0, start));
    rows.columns(start, end).addSquare(1, below.columns(start, end).transposed());
  }

  private static void copyLower(Panel triangle, int start, Panel rows) {
    Panel from = triangle.rows(start, start + rows.rows());
    for (int i = 0; i < rows.rows(); i++) {
      rows.copyRow(i, from, start + i + 1);
    }
  }
}
