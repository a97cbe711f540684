package org.sonde.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.sonde.analysis.Exceedance;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;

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
    return Math.sqrt(Arrays.stream(prediction.variances()).average().orElseThrow());
  }

  /** The expected share of the inputs where the output exceeds the threshold. */
  double volume(double threshold) {
    return chancesAbove(threshold).average().orElseThrow();
  }

  /** The expected share of the inputs that the mean puts on the wrong side. */
  double misplaced(double threshold) {
    return chancesAbove(threshold).map(p -> Math.min(p, 1 - p)).average().orElseThrow();
  }

  private DoubleStream chancesAbove(double threshold) {
    return Arrays.stream(new Exceedance(threshold).chances(prediction));
  }
}
