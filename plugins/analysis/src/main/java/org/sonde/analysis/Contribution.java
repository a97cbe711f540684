package org.sonde.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.analysis.error.CurveSample;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Problem;
import org.sonde.api.step.Study;

/** What each level's runs gave: how many times larger the predicted error would be without them. */
final class Contribution {
  private static final int NODES = 512;

  /** Below this a level has changed the error by less than two fits of an average differ. */
  private static final double LEAST_USEFUL = 1.2;

  private Contribution() {}

  static void publish(Study study, Surrogate surrogate, Map<String, Posterior> posteriors) {
    Problem problem = study.problem();
    if (problem.topLevel() == 0) {
      return;
    }
    double[][] nodes = problem.domain().spread(NODES, study.random("contribution"));
    Map<String, Map<String, Double>> factors = new LinkedHashMap<>();
    posteriors.forEach(
        (output, posterior) -> {
          if (posterior.capability(Levelled.class).isPresent()) {
            factors.put(output, byLevel(study, surrogate, posterior, nodes));
          }
        });
    if (factors.isEmpty()) {
      return;
    }
    study.publish("contribution", factors);
    if (!problem.goal().global()) {
      // A level can lead a search well and yet do nothing for the error elsewhere.
      return;
    }
    for (Level level : problem.levels().subList(0, problem.topLevel())) {
      List<Double> own =
          factors.values().stream()
              .flatMap(byLevel -> Stream.ofNullable(byLevel.get(level.name())))
              .toList();
      if (!own.isEmpty() && Collections.max(own) < LEAST_USEFUL) {
        study.warn(
            "Level '%s' is not helping: without its runs the predicted error would be under 20%% larger. Consider leaving it out of the next study."
                .formatted(level.name()));
      }
    }
  }

  private static Map<String, Double> byLevel(
      Study study, Surrogate ofNumbers, Posterior posterior, double[][] nodes) {
    Problem problem = study.problem();
    Optional<CurvePosterior> curve = CurvePosterior.of(posterior);
    Surrogate surrogate = curve.map(CurvePosterior::surrogate).orElse(ofNumbers);
    Observations all =
        curve.isPresent()
            ? Observations.of(posterior.observations().output(), Assessment.fittedRuns(study))
            : posterior.observations();
    double variance = meanVariance(posterior, nodes);
    Map<String, Double> factors = new LinkedHashMap<>();
    for (int level = 0; variance > 0 && level <= problem.topLevel(); level++) {
      int left = level;
      Observations rest = all.where(i -> all.levels()[i] != left);
      if (rest.size() < all.size() && rest.size() > 0) {
        // Parameters learned with the level would credit it with what they merely assume.
        Posterior without =
            surrogate.condition(
                rest, surrogate.fit(rest, Parameters.NONE, study.random("without " + level)));
        factors.put(
            problem.levels().get(level).name(), Math.sqrt(meanVariance(without, nodes) / variance));
      }
    }
    return factors;
  }

  private static double meanVariance(Posterior posterior, double[][] nodes) {
    return CurvePosterior.of(posterior)
        .map(curve -> CurveSample.of(curve, nodes))
        .map(
            sample ->
                Math.max(
                    0, Statistics.square(sample.claimed()) - Statistics.square(sample.noise())))
        .orElseGet(
            () -> Arrays.stream(posterior.predict(nodes).variances()).average().orElseThrow());
  }
}
