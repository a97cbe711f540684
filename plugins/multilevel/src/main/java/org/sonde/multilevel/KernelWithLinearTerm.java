package org.sonde.multilevel;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Smooth;
import org.sonde.api.problem.Domain;
import org.sonde.kriging.kernel.Blend;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * A mixture of a kernel and the linear kernel x·y. The error of a coarse model is often nearly
 * linear in the inputs. A few runs determine that, but a stationary kernel can express it only with
 * extreme lengths.
 */
record KernelWithLinearTerm(Kernel base, Domain domain) implements Kernel {
  /** The prior of the linear term's share of the variance, centred on a half. */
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
    // A discrepancy has too few runs for the families that have more hyperparameters.
    return base.alternatives().stream()
        .filter(kernel -> kernel.free().size() <= base.free().size())
        .<Kernel>map(kernel -> new KernelWithLinearTerm(kernel, domain))
        .toList();
  }

  @Override
  public Correlation at(double[] values) {
    return new Blend(
        base.at(Arrays.copyOf(values, values.length - 1)),
        new LinearTerm(domain),
        values[values.length - 1],
        0);
  }

  /** x·y, scaled to average 1 over the box. */
  private record LinearTerm(Domain domain) implements Correlation, Smooth {
    @Override
    public boolean stationary() {
      return false;
    }

    @Override
    public double self(double[] x) {
      double[] positions = domain.positions(x);
      return 3 * Lanes.dot(positions, positions) / x.length;
    }

    @Override
    public Rows against(double[][] points) {
      double[] factors = new double[points.length == 0 ? 0 : points[0].length];
      Arrays.fill(factors, 3.0 / factors.length);
      double[][] columns =
          Points.columns(
              Arrays.stream(points).map(domain::positions).toArray(double[][]::new), factors);
      return new Rows() {
        @Override
        public void fill(double[] x, int count, double[] row) {
          Arrays.fill(row, 0, count, 0);
          for (int k = 0; k < columns.length; k++) {
            Lanes.addScaled(domain.axis(k).position(x[k]), columns[k], 0, row, count);
          }
        }

        @Override
        public void addParameterGradient(
            double[] x, int count, double[] weights, double[] gradient) {}

        @Override
        public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
          for (int k = 0; k < columns.length; k++) {
            gradient[k] +=
                domain.axis(k).positionSlope(x[k]) * Lanes.dot(columns[k], 0, weights, count);
          }
        }
      };
    }
  }
}
