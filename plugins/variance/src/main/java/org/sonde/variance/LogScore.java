package org.sonde.variance;

import java.util.Arrays;
import org.sonde.api.choice.Score;
import org.sonde.numerics.Lanes;

/** The logarithm of a score that is never negative. */
record LogScore(Score score) implements Score {
  @Override
  public double[] at(double[][] points) {
    return Arrays.stream(score.at(points)).map(Math::log).toArray();
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    double value = score.withGradient(point, gradient);
    Lanes.scale(value > 0 ? 1 / value : 0, gradient, gradient.length);
    return Math.log(value);
  }
}
