package org.sonde.engine.curve;

import java.util.Arrays;
import org.sonde.api.problem.Curve;
import org.sonde.numerics.algebra.Matrix;

/**
 * What turns the fits' predictions at a point into a curve. Each has a column for each position.
 *
 * @param means a row for each component and knot, then for each run's remainder, then for each
 *     run's curve. They are weighted by the predicted scores and by the two smoothers.
 * @param variances a row for each component and knot, and one for each sketch. They are weighted by
 *     the predicted variances.
 * @param errors curves that are correlated as the errors are
 */
record Loadings(double[] centre, Matrix means, Matrix variances, Matrix errors) {

  /** The same at other positions than the grid's. */
  Loadings at(double[] grid, double[] positions) {
    if (Arrays.equals(grid, positions)) {
      return this;
    }
    Curve indices = new Curve(grid, Curve.numbered(grid).grid());
    double[] places = Arrays.stream(positions).map(at -> indices.at(at) - 1).toArray();
    return new Loadings(
        between(new Matrix(1, centre.length, centre), places).data(),
        between(means, places),
        between(variances, places),
        between(errors, places));
  }

  /** Interpolates the columns at indices that need not be whole. */
  private static Matrix between(Matrix matrix, double[] places) {
    return Matrix.of(
        matrix.rows(),
        places.length,
        (i, row) ->
            Arrays.setAll(
                row,
                j -> {
                  double below = matrix.get(i, (int) places[j]);
                  double above = matrix.get(i, (int) Math.ceil(places[j]));
                  return below + (places[j] - (int) places[j]) * (above - below);
                }));
  }
}
