package org.sonde.kriging.kernel;

import java.util.Arrays;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Integrable;
import org.sonde.api.model.Smooth;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;
import org.sonde.numerics.Scratch;

/**
 * The product over inputs of Σ tⁿ Heₙ(x) Heₙ(y) / n!. Each factor is exp(g(x) + g(y) − t (x − y)² /
 * (2 (1 − t²))), where g(x) = t x² / (2 (1 + t)) − log(1 − t²) / 4.
 *
 * @param free how many logits of decays are fitted: none, one for all inputs, or one for each
 */
record MehlerCorrelation(double[] decays, int free) implements Correlation, Integrable, Smooth {
  private static final Scratch WEIGHTED = new Scratch();

  @Override
  public boolean stationary() {
    return false;
  }

  @Override
  public double self(double[] x) {
    return Math.exp(2 * envelope(x));
  }

  /** The eigenfunctions are orthonormal, so integrating a product squares the eigenvalues. */
  @Override
  public double meanProduct(int input, double a, double b) {
    double t = decays[input] * decays[input];
    return Math.exp(envelope(t, a) + envelope(t, b) - t * (a - b) * (a - b) / (2 * (1 - t * t)));
  }

  @Override
  public double mean(int input, double a) {
    return 1;
  }

  @Override
  public double firstMoment(int input, double a) {
    return decays[input] * a;
  }

  @Override
  public Rows against(double[][] points) {
    double[] rates = Arrays.stream(decays).map(t -> Math.sqrt(t / (1 - t * t))).toArray();
    double[][] columns = Points.columns(points, rates);
    double[] envelopes =
        Arrays.stream(points).mapToDouble(point -> Math.exp(envelope(point))).toArray();
    return new Rows() {
      @Override
      public void fill(double[] x, int count, double[] row) {
        Arrays.fill(row, 0, count, -2 * envelope(x));
        for (int k = 0; k < rates.length; k++) {
          Lanes.addSquaredDifferences(columns[k], x[k] * rates[k], row, count);
        }
        Lanes.exp(-0.5, row, count);
        Lanes.multiply(envelopes, row, count);
      }

      @Override
      public void addParameterGradient(double[] x, int count, double[] weights, double[] gradient) {
        double[] weighted = weightedRow(x, count, weights);
        double total = Arrays.stream(weighted, 0, count).sum();
        for (int k = 0; free > 0 && k < rates.length; k++) {
          double t = decays[k];
          double squares =
              x[k] * x[k] * total
                  + Lanes.weightedSquaredDifferences(columns[k], 0, weighted, count)
                      / (rates[k] * rates[k]);
          double distances =
              Lanes.weightedSquaredDifferences(columns[k], x[k] * rates[k], weighted, count);
          double inDecay =
              squares / (2 * (1 + t) * (1 + t))
                  + (total * t - distances * (1 + t * t) / (2 * t)) / (1 - t * t);
          gradient[k % free] += t * (1 - t) * inDecay;
        }
      }

      @Override
      public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
        double[] weighted = weightedRow(x, count, weights);
        double total = Arrays.stream(weighted, 0, count).sum();
        for (int k = 0; k < rates.length; k++) {
          gradient[k] +=
              total * decays[k] * x[k] / (1 + decays[k])
                  + rates[k]
                      * Lanes.weightedDifferences(columns[k], x[k] * rates[k], weighted, count);
        }
      }

      private double[] weightedRow(double[] x, int count, double[] weights) {
        double[] weighted = WEIGHTED.row(count);
        fill(x, count, weighted);
        Lanes.multiply(weights, weighted, count);
        return weighted;
      }
    };
  }

  private double envelope(double[] x) {
    double sum = 0;
    for (int k = 0; k < decays.length; k++) {
      sum += envelope(decays[k], x[k]);
    }
    return sum;
  }

  private static double envelope(double t, double x) {
    return t * x * x / (2 * (1 + t)) - Math.log1p(-t * t) / 4;
  }
}
