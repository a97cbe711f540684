package org.sonde.kriging.kernel;

import java.util.Arrays;
import org.sonde.api.model.Correlation;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Scratch;

/** Rows of a profile of the distance. */
record RadialRows(Profile profile, Lengths lengths, Columns columns) implements Correlation.Rows {
  private static final Scratch SLOPES = new Scratch();

  @Override
  public void fill(double[] x, int count, double[] row) {
    squaredDistances(x, count, row);
    profile.values(row, count);
  }

  @Override
  public void addParameterGradient(double[] x, int count, double[] weights, double[] gradient) {
    if (lengths.free().isEmpty()) {
      return;
    }
    double[] slopes = weightedSlopes(x, count, weights);
    for (int k = 0; k < columns.dimension(); k++) {
      lengths.addDerivative(
          k,
          -2
              * Lanes.weightedSquaredDifferences(
                  columns.column(k, x), columns.origin(k, x), slopes, count),
          gradient);
    }
  }

  @Override
  public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
    double[] slopes = weightedSlopes(x, count, weights);
    for (int k = 0; k < columns.dimension(); k++) {
      gradient[k] -=
          2
              * columns.slope(k, x)
              * Lanes.weightedDifferences(
                  columns.column(k, x), columns.origin(k, x), slopes, count);
    }
  }

  private double[] weightedSlopes(double[] x, int count, double[] weights) {
    double[] slopes = SLOPES.row(count);
    squaredDistances(x, count, slopes);
    profile.slopes(slopes, count);
    Lanes.multiply(weights, slopes, count);
    return slopes;
  }

  private void squaredDistances(double[] x, int count, double[] row) {
    Arrays.fill(row, 0, count, 0);
    for (int k = 0; k < columns.dimension(); k++) {
      Lanes.addSquaredDifferences(columns.column(k, x), columns.origin(k, x), row, count);
    }
  }
}
