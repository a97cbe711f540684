package org.sonde.engine.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/** The leading right singular vectors of a matrix, by orthogonal iteration. */
final class PrincipalComponents {
  /** Vectors of nearly equal weight are still mixed after so many, which does no harm. */
  private static final int ITERATIONS = 8;

  /** What is left of a vector once it is this share of its length is rounding. */
  private static final double ROUNDING = 1e-9;

  private PrincipalComponents() {}

  /** Orthonormal rows, fewer than asked for if the rank is lower. */
  static Matrix of(Matrix rows, int count) {
    SplittableRandom random = new SplittableRandom(0);
    Matrix mixes =
        new Matrix(count, rows.rows(), random.doubles((long) count * rows.rows(), -1, 1).toArray());
    Matrix directions = orthonormal(mixes.times(rows));
    for (int step = 0; step < ITERATIONS; step++) {
      directions = orthonormal(orthonormal(directions.timesTransposed(rows)).times(rows));
    }
    return directions;
  }

  static Basis basis(Matrix varying, int count) {
    Matrix directions = of(varying, count);
    return new Basis(directions, directions, new double[directions.rows()]);
  }

  /** By Gram–Schmidt, up to the first row that depends on those above it. */
  private static Matrix orthonormal(Matrix rows) {
    List<double[]> done = new ArrayList<>();
    for (int i = 0; i < rows.rows(); i++) {
      double[] row = rows.row(i);
      double before = Math.sqrt(Lanes.dot(row, row));
      for (int pass = 0; pass < 2; pass++) {
        done.forEach(other -> Lanes.addScaled(-Lanes.dot(other, row), other, 0, row, row.length));
      }
      double length = Math.sqrt(Lanes.dot(row, row));
      if (!(length > ROUNDING * before)) {
        break;
      }
      Lanes.scale(1 / length, row, row.length);
      done.add(row);
    }
    return Rows.of(done, rows.columns());
  }
}
