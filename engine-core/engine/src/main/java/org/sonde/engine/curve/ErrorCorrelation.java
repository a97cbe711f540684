package org.sonde.engine.curve;

import java.util.Arrays;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/** How the errors at a curve's positions go together, from a sample of them. */
final class ErrorCorrelation {
  private static final int MOST_FACTORS = 24;

  /** A new error is never quite a mix of the sample's, so this share of it stays independent. */
  private static final double SHRINKAGE = 0.05;

  private ErrorCorrelation() {}

  /** Rows f such that Σ f fᵀ is the correlation off the diagonal, and under 1 on it. */
  static Matrix factors(Matrix errors) {
    // Each error counts alike, or the few largest would be the whole sample.
    Matrix sample =
        Matrix.of(
            errors.rows(),
            errors.columns(),
            (i, row) -> {
              errors.copyRow(i, row);
              double length = Math.sqrt(Lanes.dot(row, row));
              Lanes.scale(length > 0 ? 1 / length : 0, row, row.length);
            });
    double[] scales = Rows.meanSquares(sample);
    Arrays.setAll(
        scales, j -> scales[j] > 0 ? Math.sqrt((1 - SHRINKAGE) / scales[j] / sample.rows()) : 0);
    Matrix mixes = PrincipalComponents.of(sample.transposed(), MOST_FACTORS);
    Matrix factors = Matrix.zeros(mixes.rows(), sample.columns());
    Rows.addWeighted(mixes.times(sample), scales, factors, 0);
    return factors;
  }
}
