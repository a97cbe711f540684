package org.sonde.goals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.sonde.api.choice.Score;
import org.sonde.numerics.Lanes;

/** The product of positive factors, which are given by their logarithms. */
record LogProduct(List<? extends Score> logFactors, Supplier<double[][]> hinted) implements Score {
  @Override
  public double[] at(double[][] points) {
    return Arrays.stream(new Sum(logFactors).at(points)).map(Math::exp).toArray();
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    double product = Math.exp(new Sum(logFactors).withGradient(point, gradient));
    Lanes.scale(product, gradient, gradient.length);
    return product;
  }

  @Override
  public Optional<Score> logarithm() {
    return Optional.of(new Sum(logFactors));
  }

  @Override
  public double[][] hints() {
    return hinted.get();
  }

  private record Sum(List<? extends Score> terms) implements Score {
    @Override
    public double[] at(double[][] points) {
      double[] sums = new double[points.length];
      terms.forEach(term -> Lanes.addScaled(1, term.at(points), 0, sums, sums.length));
      return sums;
    }

    @Override
    public double withGradient(double[] point, double[] gradient) {
      Arrays.fill(gradient, 0);
      double sum = 0;
      for (Score term : terms) {
        double[] part = new double[point.length];
        sum += term.withGradient(point, part);
        Lanes.addScaled(1, part, 0, gradient, part.length);
      }
      return sum;
    }
  }
}
