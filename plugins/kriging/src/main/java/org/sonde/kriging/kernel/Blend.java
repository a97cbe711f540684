package org.sonde.kriging.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Smooth;
import org.sonde.api.model.Spectral;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Scratch;

/**
 * (1 − w) k₁ + w k₂. Its hyperparameters are k₁'s, then k₂'s, then the logit of w.
 *
 * @param secondSize how many of them are k₂'s
 */
public record Blend(Correlation first, Correlation second, double logit, int secondSize)
    implements Correlation {
  private static final Scratch SECOND = new Scratch();
  private static final Scratch WEIGHTS = new Scratch();

  private double share() {
    return 1 / (1 + Math.exp(-logit));
  }

  private double rest() {
    return 1 / (1 + Math.exp(logit));
  }

  @Override
  public boolean stationary() {
    return first.stationary() && second.stationary();
  }

  @Override
  public double self(double[] x) {
    return stationary() ? 1 : rest() * first.self(x) + share() * second.self(x);
  }

  /** What both parts have and a sum keeps. A sum is no product, so it is never integrable. */
  @Override
  public <T> Optional<T> capability(Class<T> type) {
    if (type == Smooth.class) {
      return second.capability(type).flatMap(both -> first.capability(type));
    } else if (type == Spectral.class) {
      return first
          .capability(Spectral.class)
          .flatMap(
              a -> second.capability(Spectral.class).map(b -> new Spectrum(a, rest(), b, share())))
          .map(type::cast);
    }
    return Correlation.super.capability(type);
  }

  @Override
  public Rows against(double[][] points) {
    Rows a = first.against(points);
    Rows b = second.against(points);
    double share = share();
    double rest = rest();
    return new Rows() {
      @Override
      public void fill(double[] x, int count, double[] row) {
        a.fill(x, count, row);
        Lanes.scale(rest, row, count);
        Lanes.addScaled(share, filled(b, x, count), 0, row, count);
      }

      @Override
      public void addParameterGradient(double[] x, int count, double[] weights, double[] gradient) {
        a.addParameterGradient(x, count, scaled(rest, weights, count), gradient);
        double[] own = new double[secondSize];
        b.addParameterGradient(x, count, scaled(share, weights, count), own);
        for (int k = 0; k < secondSize; k++) {
          gradient[gradient.length - 1 - secondSize + k] += own[k];
        }
        gradient[gradient.length - 1] +=
            share
                * rest
                * (Lanes.dot(filled(b, x, count), 0, weights, count)
                    - Lanes.dot(filled(a, x, count), 0, weights, count));
      }

      @Override
      public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
        a.addPointGradient(x, count, scaled(rest, weights, count), gradient);
        b.addPointGradient(x, count, scaled(share, weights, count), gradient);
      }
    };
  }

  private static double[] filled(Rows rows, double[] x, int count) {
    double[] row = SECOND.row(count);
    rows.fill(x, count, row);
    return row;
  }

  private static double[] scaled(double factor, double[] weights, int count) {
    double[] row = WEIGHTS.row(count);
    System.arraycopy(weights, 0, row, 0, count);
    Lanes.scale(factor, row, count);
    return row;
  }

  private record Spectrum(Spectral first, double rest, Spectral second, double share)
      implements Spectral {
    @Override
    public double density(double[] frequency) {
      return rest * first.density(frequency) + share * second.density(frequency);
    }

    /** The shorter of the two, which a basis has to resolve. */
    @Override
    public double[] reach() {
      double[] a = first.reach();
      double[] b = second.reach();
      double[] halfWidths = new double[a.length];
      Arrays.setAll(halfWidths, k -> Math.min(a[k], b[k]));
      return halfWidths;
    }

    @Override
    public double smoothness() {
      return Math.min(first.smoothness(), second.smoothness());
    }
  }
}
