package org.sonde.kriging.kernel;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Integrable;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Scratch;

/** A correlation with one more hyperparameter, whose derivative is taken by central differences. */
final class FittedShape implements Correlation {
  /** The step of the central difference in the shape parameter. */
  private static final double STEP = 1e-3;

  private static final Scratch ROW = new Scratch();

  private final Correlation centre;
  private final Correlation above;
  private final Correlation below;
  private final int index;

  FittedShape(DoubleFunction<Correlation> family, double shape, int index) {
    centre = family.apply(shape);
    above = family.apply(shape + STEP);
    below = family.apply(shape - STEP);
    this.index = index;
  }

  @Override
  public boolean stationary() {
    return centre.stationary();
  }

  @Override
  public double self(double[] x) {
    return centre.self(x);
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    // Closed-form integrals exist only for half-integer ν, which a fitted ν does not stay at.
    return type == Integrable.class ? Optional.empty() : centre.capability(type);
  }

  @Override
  public Rows against(double[][] points) {
    Rows rows = centre.against(points);
    Rows higher = above.against(points);
    Rows lower = below.against(points);
    return new Rows() {
      @Override
      public void fill(double[] x, int count, double[] row) {
        rows.fill(x, count, row);
      }

      @Override
      public void addParameterGradient(double[] x, int count, double[] weights, double[] gradient) {
        rows.addParameterGradient(x, count, weights, gradient);
        gradient[index] +=
            (weightedSum(higher, x, count, weights) - weightedSum(lower, x, count, weights))
                / (2 * STEP);
      }

      @Override
      public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
        rows.addPointGradient(x, count, weights, gradient);
      }
    };
  }

  private static double weightedSum(Rows rows, double[] x, int count, double[] weights) {
    double[] row = ROW.row(count);
    rows.fill(x, count, row);
    return Lanes.dot(row, 0, weights, count);
  }
}
