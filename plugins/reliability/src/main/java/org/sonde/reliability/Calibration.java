package org.sonde.reliability;

import java.util.Arrays;
import org.sonde.analysis.Accuracy;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Problem;

/** How much wider an emulator's bands must be near a threshold. */
final class Calibration {
  /** Runs are chosen by the emulator that they then test, which flatters it. */
  static final double LEAST = 1.25;

  private Calibration() {}

  /**
   * By the root mean square of the standardised errors of the half of the runs that are nearest to
   * a threshold, each left out in turn.
   */
  static double widening(Problem problem, FailureEvent event, Posterior posterior) {
    Accuracy near;
    try {
      near = nearThresholds(problem, event, posterior);
    } catch (UnsupportedOperationException cannotLeaveOut) {
      return LEAST;
    }
    double sum = 0;
    for (int i = 0; i < near.size(); i++) {
      double error = (near.truth()[i] - near.prediction().means()[i]) / near.sd(i);
      sum += Double.isFinite(error) ? error * error : 0;
    }
    return LEAST * Math.sqrt(Math.max(1, sum / Math.max(1, near.size())));
  }

  private static Accuracy nearThresholds(Problem problem, FailureEvent event, Posterior posterior) {
    Observations top = posterior.observations().atLevel(problem.topLevel());
    if (top.size() < 2) {
      return new Accuracy(new double[0], new Prediction(new double[0], new double[0]));
    }
    double[] gaps =
        Arrays.stream(top.values()).map(value -> event.gap(top.output(), value)).toArray();
    double median = Arrays.stream(gaps).sorted().toArray()[gaps.length / 2];
    return new Accuracy(top.values(), posterior.leaveOneOut()).where(i -> gaps[i] <= median);
  }
}
