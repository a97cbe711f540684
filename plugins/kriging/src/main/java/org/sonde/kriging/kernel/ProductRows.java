package org.sonde.kriging.kernel;

import java.util.Arrays;
import org.sonde.api.model.Correlation;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Scratch;

/** Rows of a product of one profile for each input. */
record ProductRows(Profile profile, Lengths lengths, Columns columns) implements Correlation.Rows {
  private static final Scratch FACTOR = new Scratch();
  private static final Scratch SLOPES = new Scratch();
  private static final Scratch WEIGHTED = new Scratch();

  @Override
  public void fill(double[] x, int count, double[] row) {
    Arrays.fill(row, 0, count, 1);
    for (int k = 0; k < columns.dimension(); k++) {
      Lanes.multiply(factor(k, x, count), row, count);
    }
  }

  @Override
  public void addParameterGradient(double[] x, int count, double[] weights, double[] gradient) {
    double[] weighted = weightedRow(x, count, weights);
    for (int k = 0; k < columns.dimension(); k++) {
      double[] slopes = slopes(k, x, count, weighted);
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
    double[] weighted = weightedRow(x, count, weights);
    for (int k = 0; k < columns.dimension(); k++) {
      gradient[k] -=
          2
              * columns.slope(k, x)
              * Lanes.weightedDifferences(
                  columns.column(k, x), columns.origin(k, x), slopes(k, x, count, weighted), count);
    }
  }

  private double[] weightedRow(double[] x, int count, double[] weights) {
    double[] weighted = WEIGHTED.row(count);
    fill(x, count, weighted);
    Lanes.multiply(weights, weighted, count);
    return weighted;
  }

  /** The weighted row with one input's factor replaced by its slope. */
  private double[] slopes(int input, double[] x, int count, double[] weighted) {
    double[] slopes = squaredDistances(input, x, count, SLOPES);
    profile.slopes(slopes, count);
    double[] factor = factor(input, x, count);
    for (int j = 0; j < count; j++) {
      slopes[j] = factor[j] == 0 ? 0 : slopes[j] * weighted[j] / factor[j];
    }
    return slopes;
  }

  private double[] factor(int input, double[] x, int count) {
    double[] factor = squaredDistances(input, x, count, FACTOR);
    profile.values(factor, count);
    return factor;
  }

  private double[] squaredDistances(int input, double[] x, int count, Scratch scratch) {
    double[] row = scratch.row(count);
    Arrays.fill(row, 0, count, 0);
    Lanes.addSquaredDifferences(columns.column(input, x), columns.origin(input, x), row, count);
    return row;
  }
}
