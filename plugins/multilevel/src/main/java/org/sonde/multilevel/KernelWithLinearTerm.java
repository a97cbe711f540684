package org.sonde.multilevel;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Smooth;
import org.sonde.kriging.kernel.Blend;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * A kernel blended with a random plane. The error of a coarse model is often mostly a tilt, which a
 * handful of runs can pin down, and which a stationary kernel reaches only at extreme lengths.
 */
record KernelWithLinearTerm(Kernel base) implements Kernel {
  private static final Hyperparameter SHARE = new Hyperparameter("logit-tilt", -20, 25, 0, 4);

  @Override
  public List<Hyperparameter> free() {
    return Stream.concat(base.free().stream(), Stream.of(SHARE)).toList();
  }

  @Override
  public OptionalDouble variance() {
    return base.variance();
  }

  @Override
  public List<Kernel> alternatives() {
    // A correction has too few runs for the alternatives with more to fit.
    return base.alternatives().stream()
        .filter(kernel -> kernel.free().size() <= base.free().size())
        .<Kernel>map(KernelWithLinearTerm::new)
        .toList();
  }

  @Override
  public Correlation at(double[] values) {
    return new Blend(
        base.at(Arrays.copyOf(values, values.length - 1)),
        new Plane(),
        values[values.length - 1],
        0);
  }

  /** x·y, scaled to average 1 over the box. */
  private record Plane() implements Correlation, Smooth {
    @Override
    public boolean stationary() {
      return false;
    }

    @Override
    public double self(double[] x) {
      return 3 * Lanes.dot(x, x) / x.length;
    }

    @Override
    public Rows against(double[][] points) {
      double[] factors = new double[points.length == 0 ? 0 : points[0].length];
      Arrays.fill(factors, 3.0 / factors.length);
      double[][] columns = Points.columns(points, factors);
      return new Rows() {
        @Override
        public void fill(double[] x, int count, double[] row) {
          Arrays.fill(row, 0, count, 0);
          for (int k = 0; k < columns.length; k++) {
            Lanes.addScaled(x[k], columns[k], 0, row, count);
          }
        }

        @Override
        public void addParameterGradient(
            double[] x, int count, double[] weights, double[] gradient) {}

        @Override
        public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
          for (int k = 0; k < columns.length; k++) {
            gradient[k] += Lanes.dot(columns[k], 0, weights, count);
          }
        }
      };
    }
  }
}
