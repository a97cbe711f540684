package org.sonde.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Problem;
import org.sonde.api.step.Study;

/** What each level's runs gave: how many times larger the predicted error would be without them. */
final class Contribution {
  private static final int NODES = 512;

  /** Below this a level has changed the error by less than it is known. */
  private static final double LEAST_USEFUL = 1.05;

  private Contribution() {}

  static void publish(Study study, Map<String, Posterior> posteriors) {
    Problem problem = study.problem();
    if (problem.topLevel() == 0) {
      return;
    }
    double[][] nodes = problem.domain().spread(NODES, study.random("contribution"));
    Map<String, Map<String, Double>> factors = new LinkedHashMap<>();
    posteriors.forEach(
        (output, posterior) -> {
          if (posterior instanceof Levelled levelled) {
            factors.put(output, byLevel(problem, levelled, nodes));
          }
        });
    if (factors.isEmpty()) {
      return;
    }
    study.publish("contribution", factors);
    for (Level level : problem.levels().subList(0, problem.topLevel())) {
      OptionalDouble best =
          factors.values().stream()
              .filter(own -> own.containsKey(level.name()))
              .mapToDouble(own -> own.getOrDefault(level.name(), 1.0))
              .max();
      if (best.orElse(LEAST_USEFUL) < LEAST_USEFUL) {
        study.warn(
            "Level '"
                + level.name()
                + "' is not helping: without its runs the predicted error would be under 5% larger. Consider leaving it out of the next study.");
      }
    }
  }

  private static Map<String, Double> byLevel(
      Problem problem, Levelled posterior, double[][] nodes) {
    double variance = meanVariance(posterior, nodes);
    Map<String, Double> factors = new LinkedHashMap<>();
    for (int level = 0; variance > 0 && level <= problem.topLevel(); level++) {
      if (posterior.observations().atLevel(level).size() > 0) {
        factors.put(
            problem.levels().get(level).name(),
            Math.sqrt(meanVariance(posterior.without(level), nodes) / variance));
      }
    }
    return factors;
  }

  private static double meanVariance(Posterior posterior, double[][] nodes) {
    return Arrays.stream(posterior.predict(nodes).variances()).average().orElseThrow();
  }
}
