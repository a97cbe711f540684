package org.sonde.engine.curve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.model.LinearSmoother;
import org.sonde.api.model.Posterior;
import org.sonde.numerics.algebra.Matrix;

/**
 * Weights on the runs that predict every value of a curve alike.
 *
 * @param fitted those of a sketch's fit; empty if the surrogate gives none, and a mean stands in
 * @param averaged the runs of that mean
 */
record Smoother(Optional<LinearSmoother> fitted, int runs, int[] averaged) {

  static Smoother of(Posterior sketch, CurveData data, int level) {
    int nearest =
        IntStream.of(data.runs().levels())
            .boxed()
            .min(Comparator.comparingInt(other -> Math.abs(other - level)))
            .orElseThrow();
    return new Smoother(
        sketch.capability(LinearSmoother.class), data.runs().size(), data.rowsAt(nearest));
  }

  /** A row for each point. */
  Matrix at(double[][] points) {
    return fitted
        .map(own -> new Matrix(points.length, runs, own.weights(points)))
        .orElseGet(() -> Matrix.of(points.length, runs, (i, row) -> mean(-1, row)));
  }

  /** A row for each of these runs, which is left out. */
  Matrix without(int[] left) {
    return fitted
        .map(own -> new Matrix(left.length, runs, own.weightsWithout(left)))
        .orElseGet(() -> Matrix.of(left.length, runs, (i, row) -> mean(left[i], row)));
  }

  private void mean(int left, double[] row) {
    int[] kept = Arrays.stream(averaged).filter(run -> run != left).toArray();
    Arrays.fill(row, 0);
    Arrays.stream(kept).forEach(run -> row[run] = 1.0 / kept.length);
  }
}
