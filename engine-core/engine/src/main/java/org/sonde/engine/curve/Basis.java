package org.sonde.engine.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.algebra.Matrix;

/**
 * Writes a centred curve y as Σ zₖ bₖ plus a remainder, where each score is zₖ = fₖ · y.
 *
 * @param functionals a row fₖ for each component
 * @param loadings a row bₖ for each
 * @param offsets what is added to each score before it is fitted, so that a knot's is the curve's
 *     own value, and may be fitted on a log scale
 */
record Basis(Matrix functionals, Matrix loadings, double[] offsets) {

  int size() {
    return offsets.length;
  }

  /** A row for each curve, and a column for each component. */
  Matrix scores(Matrix centred) {
    return centred.timesTransposed(functionals);
  }

  /** The values to fit, for each component. */
  List<double[]> values(Matrix centred) {
    Matrix scores = scores(centred);
    return IntStream.range(0, size())
        .mapToObj(k -> Arrays.stream(Rows.column(scores, k)).map(z -> z + offsets[k]).toArray())
        .toList();
  }

  Matrix remainder(Matrix centred) {
    return Rows.minus(centred, scores(centred).times(loadings));
  }
}
