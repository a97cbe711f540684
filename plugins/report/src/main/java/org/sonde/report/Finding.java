package org.sonde.report;

import java.util.List;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** What is known about one output. */
record Finding(Posterior posterior, Evidence evidence, Survey survey) {
  /** Checked against any true runs, and surveyed at the points. */
  static Finding of(Problem problem, Posterior posterior, List<Run> trueRuns, double[][] points) {
    return new Finding(
        posterior, Evidence.of(problem, posterior, trueRuns), Survey.of(posterior, points));
  }

  String output() {
    return posterior.observations().output();
  }
}
