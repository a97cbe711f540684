package org.sonde.engine.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/** A few of a curve's own values, from which the others follow by least squares. */
final class Knots {
  private static final int MOST_CANDIDATES = 256;

  /** A value that the knots give to this share of its variance adds only rounding. */
  private static final double ROUNDING = 1e-12;

  /** With fewer runs for each knot, the regression fits the runs and nothing else. */
  private static final int RUNS_PER_KNOT = 3;

  private Knots() {}

  /** Every value that varies, if they are few; else one by one those that explain most. */
  static int[] choose(Matrix varying, int most) {
    int[] all = varied(varying);
    if (all.length <= most) {
      return all.length == 0 ? new int[] {0} : all;
    }
    int count = Math.min(MOST_CANDIDATES, all.length);
    int[] candidates =
        IntStream.range(0, count).map(c -> all[c * (all.length - 1) / (count - 1)]).toArray();
    Matrix columns = columns(varying, candidates);
    // Scaled, since the search takes fourth powers.
    Lanes.scale(
        1 / Arrays.stream(columns.data()).map(Math::abs).max().orElseThrow(),
        columns.data(),
        columns.data().length);
    Matrix whole = columns.timesTransposed(columns);
    Matrix left = new Matrix(count, count, whole.data().clone());
    List<Integer> knots = new ArrayList<>();
    while (knots.size() < Math.min(most, Math.max(1, varying.rows() / RUNS_PER_KNOT))) {
      int best = -1;
      double gain = 0;
      for (int c = 0; c < count; c++) {
        double[] row = left.row(c);
        if (row[c] > ROUNDING * whole.get(c, c) && Lanes.dot(row, row) / row[c] > gain) {
          best = c;
          gain = Lanes.dot(row, row) / row[c];
        }
      }
      if (best < 0) {
        break;
      }
      knots.add(candidates[best]);
      double[] pivot = left.row(best);
      for (int i = 0; i < left.data().length; i++) {
        left.data()[i] -= pivot[i / count] * pivot[i % count] / pivot[best];
      }
    }
    return knots.stream().mapToInt(knot -> knot).toArray();
  }

  static Basis basis(Matrix varying, double[] centre, int[] knots) {
    Matrix picks = Matrix.zeros(knots.length, centre.length);
    IntStream.range(0, knots.length).forEach(k -> picks.set(k, knots[k], 1));
    int[] varied = varied(varying);
    Matrix loadings = picks;
    if (varied.length == 0) {
      // Nothing shows where the curve may vary, so the knot's doubt holds everywhere.
      loadings = Matrix.of(knots.length, centre.length, (k, row) -> Arrays.fill(row, 1));
    } else if (!Arrays.equals(varied, knots)) {
      loadings = regression(varying, knots);
    }
    return new Basis(picks, loadings, Arrays.stream(knots).mapToDouble(j -> centre[j]).toArray());
  }

  /** R⁻¹QᵀY, where QR is the knots' columns of Y. */
  private static Matrix regression(Matrix varying, int[] knots) {
    Matrix columns = columns(varying, knots);
    Matrix triangle = Matrix.zeros(knots.length, knots.length);
    List<double[]> orthonormal = new ArrayList<>();
    for (int k = 0; k < knots.length; k++) {
      double[] column = columns.row(k);
      double before = Lanes.dot(column, column);
      for (int pass = 0; pass < 2 * k; pass++) {
        double[] earlier = orthonormal.get(pass % k);
        double share = Lanes.dot(earlier, column);
        triangle.set(pass % k, k, triangle.get(pass % k, k) + share);
        Lanes.addScaled(-share, earlier, 0, column, column.length);
      }
      double left = Lanes.dot(column, column);
      boolean adds = left > ROUNDING / 2 * before;
      triangle.set(k, k, adds ? Math.sqrt(left) : 1);
      Lanes.scale(adds ? 1 / Math.sqrt(left) : 0, column, column.length);
      orthonormal.add(column);
    }
    Matrix loadings = Rows.of(orthonormal, varying.rows()).times(varying);
    for (int k = knots.length - 1; k >= 0; k--) {
      double[] row = loadings.row(k);
      for (int later = k + 1; later < knots.length; later++) {
        Lanes.addScaled(
            -triangle.get(k, later), loadings.data(), later * row.length, row, row.length);
      }
      Lanes.scale(1 / triangle.get(k, k), row, row.length);
      loadings.setRow(k, row);
    }
    return loadings;
  }

  private static int[] varied(Matrix varying) {
    double[] squares = Rows.meanSquares(varying);
    return IntStream.range(0, squares.length).filter(j -> squares[j] > 0).toArray();
  }

  /** One row for each of these columns. */
  private static Matrix columns(Matrix matrix, int[] indices) {
    return Rows.of(
        Arrays.stream(indices).mapToObj(j -> Rows.column(matrix, j)).toList(), matrix.rows());
  }
}
