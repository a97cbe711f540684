package org.sonde.kriging.kernel;

import java.util.Optional;
import org.sonde.api.model.Integrable;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Normal;

/** exp(−q/2). */
final class GaussianProfile implements Profile {
  @Override
  public void values(double[] row, int count) {
    Lanes.exp(-0.5, row, count);
  }

  @Override
  public void slopes(double[] row, int count) {
    values(row, count);
    Lanes.scale(-0.5, row, count);
  }

  @Override
  public double spectrum(int dimension, double squaredFrequency) {
    return Math.pow(2 * Math.PI, dimension / 2.0) * Math.exp(-squaredFrequency / 2);
  }

  @Override
  public double smoothness() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean separable() {
    return true;
  }

  @Override
  public Optional<Integrable> integrals(double[] lengths) {
    return Optional.of(new Integrals(lengths));
  }

  /** Averages over [-1, 1]. */
  private record Integrals(double[] lengths) implements Integrable {
    @Override
    public double meanProduct(int input, double a, double b) {
      double length = lengths[input] / Math.sqrt(2);
      return gaussian((a - b) / 2, length) * meanGaussian((a + b) / 2, length);
    }

    @Override
    public double mean(int input, double a) {
      return meanGaussian(a, lengths[input]);
    }

    @Override
    public double firstMoment(int input, double a) {
      double length = lengths[input];
      return a * meanGaussian(a, length)
          + length * length * (gaussian(1 + a, length) - gaussian(1 - a, length)) / 2;
    }

    private static double gaussian(double distance, double length) {
      return Math.exp(-0.5 * distance * distance / (length * length));
    }

    private static double meanGaussian(double centre, double length) {
      return length
          * Math.sqrt(Math.PI / 2)
          * (Normal.cdf((1 - centre) / length) - Normal.cdf((-1 - centre) / length));
    }
  }
}
