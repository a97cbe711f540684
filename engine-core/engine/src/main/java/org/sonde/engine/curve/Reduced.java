package org.sonde.engine.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Curve;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/**
 * The numbers that stand for a curve in a fit, in this order: its principal components, its knots,
 * a sketch of what those leave, and a sketch of the whole curve. A sketch is some random mixes of
 * the values. They vary with the inputs as the values do on the whole, so one fit to them serves
 * all.
 *
 * @param sketches for each, a row for each mix
 */
record Reduced(Basis principal, Basis knots, List<Matrix> sketches) {
  private static final int MIXES = 16;

  static Reduced of(CurveData data, Matrix varying, int components, int[] knots) {
    Basis principal = PrincipalComponents.basis(varying, components);
    Basis regression = Knots.basis(varying, data.centre(), knots);
    int length = varying.columns();
    Matrix whole =
        new Matrix(
            MIXES,
            length,
            new SplittableRandom(0)
                .ints((long) MIXES * length, 0, 2)
                .mapToDouble(bit -> (2 * bit - 1) / Math.sqrt(length))
                .toArray());
    Matrix left = new Matrix(MIXES, length, whole.data().clone());
    List<Basis> used = principal.size() > 0 ? List.of(principal, regression) : List.of(regression);
    for (Basis basis : used) {
      double[] explained =
          whole.timesTransposed(basis.loadings()).times(basis.functionals()).data();
      Lanes.addScaled(-1.0 / used.size(), explained, 0, left.data(), explained.length);
    }
    return new Reduced(principal, regression, List.of(left, whole));
  }

  /** The number of the principal components and the knots. */
  int size() {
    return principal.size() + knots.size();
  }

  /** The runs' values of each number. A sketch's are its first mix, with the others as curves. */
  List<Observations> observations(CurveData data, Matrix centred) {
    List<Observations> all = new ArrayList<>();
    principal.values(centred).forEach(values -> all.add(data.numbers(values, List.of())));
    knots.values(centred).forEach(values -> all.add(data.numbers(values, List.of())));
    for (Matrix sketch : sketches) {
      Matrix mixes = centred.timesTransposed(sketch);
      all.add(
          data.numbers(
              Rows.column(mixes, 0),
              IntStream.range(0, mixes.rows())
                  .mapToObj(i -> Curve.numbered(Arrays.copyOfRange(mixes.row(i), 1, MIXES)))
                  .toList()));
    }
    return all;
  }

  /** What to take off a number's prediction for its score. */
  double offset(int index) {
    return index < principal.size() ? 0 : knots.offsets()[index - principal.size()];
  }
}
