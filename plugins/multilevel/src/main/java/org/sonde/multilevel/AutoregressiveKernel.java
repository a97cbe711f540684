package org.sonde.multilevel;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;
import org.sonde.numerics.Lanes;

/**
 * (1 − w) k₁(x) k₂(f) + w k₃(x), where f is the last coordinate and k₂ is Gaussian. The
 * hyperparameters are k₁'s, k₃'s, the log length of k₂ and the logit of w.
 */
record AutoregressiveKernel(Kernel base) implements Kernel {
  /** The prior of k₂'s log length, where the level below spans about −1 to 1. */
  private static final Hyperparameter LENGTH =
      new Hyperparameter("log-length.below", -4, 5, 0.7, 1.3);

  /** The prior of the logit of w, centred on a w of about 0.12. */
  private static final Hyperparameter SHARE = new Hyperparameter("logit-share", -20, 10, -2, 3);

  @Override
  public List<Hyperparameter> free() {
    return Stream.of(base.free(), base.free(), List.of(LENGTH, SHARE))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public OptionalDouble variance() {
    return base.variance();
  }

  @Override
  public List<Kernel> alternatives() {
    return base.alternatives().stream().<Kernel>map(AutoregressiveKernel::new).toList();
  }

  @Override
  public Correlation at(double[] values) {
    int size = base.free().size();
    return new Mixed(
        base.at(Arrays.copyOf(values, size)),
        base.at(Arrays.copyOfRange(values, size, 2 * size)),
        Math.exp(-2 * values[2 * size]),
        1 / (1 + Math.exp(-values[2 * size + 1])),
        size);
  }

  private static double[] inputs(double[] lifted) {
    return Arrays.copyOf(lifted, lifted.length - 1);
  }

  /** The precision is one over k₂'s squared length. */
  private record Mixed(
      Correlation product, Correlation added, double precision, double share, int size)
      implements Correlation {
    @Override
    public boolean stationary() {
      return product.stationary();
    }

    @Override
    public double self(double[] x) {
      return (1 - share) * product.self(inputs(x)) + share * added.self(inputs(x));
    }

    @Override
    public Rows against(double[][] points) {
      double[][] plain =
          Arrays.stream(points).map(AutoregressiveKernel::inputs).toArray(double[][]::new);
      return new MixedRows(
          this,
          product.against(plain),
          added.against(plain),
          Arrays.stream(points).mapToDouble(point -> point[point.length - 1]).toArray());
    }
  }

  private record MixedRows(
      Mixed kernel, Correlation.Rows product, Correlation.Rows added, double[] below)
      implements Correlation.Rows {
    @Override
    public void fill(double[] x, int count, double[] row) {
      product.fill(inputs(x), count, row);
      Lanes.multiply(gaussianFactor(x, count), row, count);
      Lanes.addScaled(kernel.share, filled(added, x, count), 0, row, count);
    }

    @Override
    public void addParameterGradient(double[] x, int count, double[] weights, double[] gradient) {
      int size = kernel.size;
      double[] weighted = gaussianFactor(x, count);
      Lanes.multiply(weights, weighted, count);
      product.addParameterGradient(inputs(x), count, weighted, gradient);
      double[] ofAdded = new double[size];
      added.addParameterGradient(inputs(x), count, weights, ofAdded);
      for (int k = 0; k < size; k++) {
        gradient[size + k] += kernel.share * ofAdded[k];
      }
      Lanes.multiply(filled(product, x, count), weighted, count);
      gradient[2 * size] +=
          kernel.precision
              * Lanes.weightedSquaredDifferences(below, x[x.length - 1], weighted, count);
      gradient[2 * size + 1] +=
          kernel.share
              * ((1 - kernel.share) * Lanes.dot(filled(added, x, count), weights)
                  - Arrays.stream(weighted).sum());
    }

    @Override
    public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
      double[] weighted = gaussianFactor(x, count);
      Lanes.multiply(weights, weighted, count);
      product.addPointGradient(inputs(x), count, weighted, gradient);
      added.addPointGradient(
          inputs(x),
          count,
          Arrays.stream(weights, 0, count).map(weight -> weight * kernel.share).toArray(),
          gradient);
      Lanes.multiply(filled(product, x, count), weighted, count);
      gradient[x.length - 1] +=
          kernel.precision * Lanes.weightedDifferences(below, x[x.length - 1], weighted, count);
    }

    /** (1 − w) k₂. */
    private double[] gaussianFactor(double[] x, int count) {
      double[] row = new double[count];
      Lanes.addSquaredDifferences(below, x[x.length - 1], row, count);
      Lanes.exp(-kernel.precision / 2, row, count);
      Lanes.scale(1 - kernel.share, row, count);
      return row;
    }

    private static double[] filled(Correlation.Rows rows, double[] x, int count) {
      double[] row = new double[count];
      rows.fill(inputs(x), count, row);
      return row;
    }
  }
}
