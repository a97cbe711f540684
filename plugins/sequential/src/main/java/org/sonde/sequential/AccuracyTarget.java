package org.sonde.sequential;

import java.util.Arrays;
import java.util.Map;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Residuals;
import org.sonde.api.step.Study;

/**
 * The stopping rule of {@code until.error}: for every output, the mean posterior variance and the
 * mean squared leave-one-out error, less the noise, are both below a share of the values' variance.
 */
final class AccuracyTarget {
  private static final int NODES = 1024;

  /** The rule never stops with fewer top-level runs: so few can have small errors by chance. */
  private static final int LEAST_RUNS = 5;

  private AccuracyTarget() {}

  static boolean reached(double share, Study study, Map<String, Posterior> posteriors) {
    double[][] nodes = study.problem().domain().spread(NODES, study.random("accuracy"));
    return !posteriors.isEmpty()
        && posteriors.values().stream()
            .allMatch(
                posterior -> {
                  double[] values =
                      posterior.observations().atLevel(study.problem().topLevel()).values();
                  if (values.length < LEAST_RUNS) {
                    return false;
                  }
                  double mean = Arrays.stream(values).average().orElseThrow();
                  // A constant output has no spread, and so never counts as converged.
                  double allowed =
                      share
                          * share
                          * Arrays.stream(values)
                              .map(value -> (value - mean) * (value - mean))
                              .average()
                              .orElseThrow();
                  if (!(Arrays.stream(posterior.predict(nodes).variances()).average().orElseThrow()
                      < allowed)) {
                    return false;
                  }
                  double noise =
                      posterior.noisy()
                          ? Arrays.stream(posterior.noise(nodes)).average().orElseThrow()
                          : 0;
                  return Residuals.leaveOneOut(posterior, study.problem().topLevel()).meanSquare()
                          - noise
                      < allowed;
                });
  }
}
