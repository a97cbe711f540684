package org.sonde.report;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.numerics.Normal;

/** What a posterior predicts at evenly spread points. */
record Survey(double[][] points, Prediction prediction) {
  static Survey of(Posterior posterior, double[][] points) {
    return new Survey(points, posterior.predict(points));
  }

  double mean(int i) {
    return prediction.means()[i];
  }

  double sd(int i) {
    return Math.sqrt(prediction.variances()[i]);
  }

  /** The root mean squared error that the posterior expects of itself. */
  double expectedError() {
    return Math.sqrt(average(i -> prediction.variances()[i]));
  }

  /** The expected share of the inputs where the output exceeds the threshold. */
  double volume(double threshold) {
    return average(i -> chanceAbove(i, threshold));
  }

  /** The expected share of the inputs that the mean puts on the wrong side. */
  double misplaced(double threshold) {
    return average(i -> 0.5 - Math.abs(chanceAbove(i, threshold) - 0.5));
  }

  private double chanceAbove(int i, double threshold) {
    if (sd(i) == 0) {
      return mean(i) > threshold ? 1 : 0;
    }
    return Normal.cdf((mean(i) - threshold) / sd(i));
  }

  private double average(IntToDoubleFunction term) {
    return IntStream.range(0, points.length).mapToDouble(term).sum() / points.length;
  }
}
