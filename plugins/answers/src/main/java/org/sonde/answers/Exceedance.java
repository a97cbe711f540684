package org.sonde.answers;

import java.util.Arrays;
import org.sonde.analysis.Statistics;
import org.sonde.api.model.Prediction;
import org.sonde.numerics.Normal;

/** The event that the output is above a threshold, or below it. */
record Exceedance(double threshold, boolean below) {
  boolean holds(double value) {
    return below ? value < threshold : value > threshold;
  }

  /** Its probability at each point. */
  double[] chances(Prediction prediction) {
    return Arrays.stream(margins(prediction)).map(Normal::cdf).toArray();
  }

  /** The normal quantile of its probability at each point; infinite where it is sure. */
  double[] margins(Prediction prediction) {
    double[] margins = new double[prediction.means().length];
    Arrays.setAll(
        margins,
        i ->
            below
                ? -prediction.margin(i, Math.nextDown(threshold))
                : prediction.margin(i, threshold));
    return margins;
  }

  /**
   * The expected share of points on the wrong side: (41) in Petit, Bect and Vazquez, "Relaxed
   * Gaussian process interpolation".
   */
  double misclassified(Prediction prediction, double[] truth) {
    double[] margins = margins(prediction);
    return Statistics.mean(
        truth.length, i -> Normal.cdf(holds(truth[i]) ? -margins[i] : margins[i]));
  }

  /** The expected share of the points where it holds. */
  double share(Prediction prediction) {
    return Arrays.stream(chances(prediction)).average().orElseThrow();
  }

  /** The expected share of the points that the mean puts on the wrong side. */
  double misplaced(Prediction prediction) {
    return Arrays.stream(chances(prediction)).map(p -> Math.min(p, 1 - p)).average().orElseThrow();
  }
}
