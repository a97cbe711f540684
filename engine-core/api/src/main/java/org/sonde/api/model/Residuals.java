package org.sonde.api.model;

import java.util.stream.IntStream;

/**
 * Observed values beside predictions that were made without them. Nobody changes the arrays.
 *
 * @param predicted with any noise in its variances
 */
public record Residuals(double[] observed, Prediction predicted) {
  public Residuals {
    if (observed.length != predicted.means().length) {
      throw new IllegalArgumentException("each observed value needs one prediction");
    }
  }

  /** Those of the posterior's observations at its top level, each left out in turn. */
  public static Residuals leaveOneOut(Posterior posterior, int topLevel) {
    return new Residuals(
        posterior.observations().atLevel(topLevel).values(), posterior.leaveOneOut());
  }

  /** The observed value less the predicted mean. */
  public double at(int index) {
    return observed[index] - predicted.means()[index];
  }

  public double meanSquare() {
    double sum = 0;
    for (int i = 0; i < observed.length; i++) {
      sum += at(i) * at(i);
    }
    return sum / observed.length;
  }

  /** Each residual's square over its predicted variance. They average 1 if the bands are right. */
  public double[] standardisedSquares() {
    return IntStream.range(0, observed.length)
        .mapToDouble(i -> at(i) * at(i) / predicted.variances()[i])
        .toArray();
  }
}
