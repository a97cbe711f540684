package org.sonde.calibration;

import java.util.List;
import java.util.OptionalDouble;
import org.sonde.numerics.algebra.PivotedCholesky;

/**
 * How reality differs from one output of the simulator, after Kennedy and O'Hagan: a Gaussian
 * process over the known inputs and the position on a curve. Here it has unit variance.
 */
final class Discrepancy {
  /** The Matérn 3/2 length, as a share of the span of the measurements. */
  private static final double LENGTH = 0.3;

  private static final double TOLERANCE = 1e-3;

  private final int[] rows;
  private final Places places;
  private final PivotedCholesky patterns;

  Discrepancy(Experiment experiment, int[] rows, int mostPatterns) {
    this.rows = rows;
    places = new Places(experiment, rows);
    patterns =
        new PivotedCholesky(
            rows.length, (i, j) -> correlation(places.distance(i, j)), mostPatterns, TOLERANCE);
  }

  /** What these leave of a row's variance is independent of the other rows. */
  Covariance.Block block() {
    return new Covariance.Block(rows, patterns.columns());
  }

  /** The patterns' values at any place. */
  double[] patternsAt(OptionalDouble at, List<Double> condition) {
    return patterns.row(i -> correlation(places.distance(i, at, condition)));
  }

  private static double correlation(double distance) {
    double s = Math.sqrt(3) * distance / LENGTH;
    return (1 + s) * Math.exp(-s);
  }
}
