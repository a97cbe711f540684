package org.sonde.engine.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Curve;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/**
 * The runs of a curve, on the scale of its fit.
 *
 * @param centre the mean curve of the highest level that had runs when it was fitted
 */
record CurveData(Observations runs, Transform transform, double[] centre) {

  static CurveData of(Observations runs, Transform transform) {
    CurveData raw = new CurveData(runs, transform, new double[runs.curves().get(0).grid().length]);
    int highest = Arrays.stream(runs.levels()).max().orElseThrow();
    return new CurveData(runs, transform, Rows.mean(raw.centred(), raw.rowsAt(highest)));
  }

  CurveData with(Observations other) {
    return new CurveData(other, transform, centre);
  }

  double[] grid() {
    return runs.curves().get(0).grid();
  }

  int[] rowsAt(int level) {
    return IntStream.range(0, runs.size()).filter(i -> runs.levels()[i] == level).toArray();
  }

  /** A row for each run, less the centre. */
  Matrix centred() {
    return Matrix.of(
        runs.size(),
        centre.length,
        (i, row) -> {
          double[] values = runs.curves().get(i).values();
          Arrays.setAll(row, j -> transform.apply(values[j]) - centre[j]);
        });
  }

  /** Rows of the runs less the mean at their own level, which is what varies with the inputs. */
  Matrix withinLevels(Matrix rows) {
    Matrix varying = Matrix.zeros(rows.rows(), rows.columns());
    for (int level : Arrays.stream(runs.levels()).distinct().toArray()) {
      double[] mean = Rows.mean(rows, rowsAt(level));
      for (int i : rowsAt(level)) {
        double[] row = rows.row(i);
        Lanes.addScaled(-1, mean, 0, row, row.length);
        varying.setRow(i, row);
      }
    }
    return varying;
  }

  /** The same runs with one number each, and any further samples of its process. */
  Observations numbers(double[] values, List<Curve> samples) {
    return new Observations(runs.output(), runs.points(), runs.levels(), values, samples);
  }
}
