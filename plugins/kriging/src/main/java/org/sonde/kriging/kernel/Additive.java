package org.sonde.kriging.kernel;

import java.util.Arrays;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Smooth;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Scratch;

/** The average over the inputs of a Gaussian correlation in that input alone. */
record Additive(double[] logLengths, Domain domain) implements Correlation, Smooth {
  private static final Scratch TERM = new Scratch();

  @Override
  public Rows against(double[][] points) {
    double[] rates = Arrays.stream(logLengths).map(logLength -> Math.exp(-logLength)).toArray();
    Columns columns = new Columns(domain, points, rates);
    double share = 1.0 / rates.length;
    return new Rows() {
      @Override
      public void fill(double[] x, int count, double[] row) {
        Arrays.fill(row, 0, count, 0);
        for (int k = 0; k < rates.length; k++) {
          Lanes.addScaled(share, term(k, x, count), 0, row, count);
        }
      }

      @Override
      public void addParameterGradient(double[] x, int count, double[] weights, double[] gradient) {
        for (int k = 0; k < rates.length; k++) {
          gradient[k] +=
              share
                  * Lanes.weightedSquaredDifferences(
                      columns.column(k, x),
                      columns.origin(k, x),
                      weighted(k, x, count, weights),
                      count);
        }
      }

      @Override
      public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
        for (int k = 0; k < rates.length; k++) {
          gradient[k] +=
              share
                  * columns.slope(k, x)
                  * Lanes.weightedDifferences(
                      columns.column(k, x),
                      columns.origin(k, x),
                      weighted(k, x, count, weights),
                      count);
        }
      }

      private double[] weighted(int input, double[] x, int count, double[] weights) {
        double[] term = term(input, x, count);
        Lanes.multiply(weights, term, count);
        return term;
      }

      private double[] term(int input, double[] x, int count) {
        double[] term = TERM.row(count);
        Arrays.fill(term, 0, count, 0);
        Lanes.addSquaredDifferences(
            columns.column(input, x), columns.origin(input, x), term, count);
        Lanes.exp(-0.5, term, count);
        return term;
      }
    };
  }
}
