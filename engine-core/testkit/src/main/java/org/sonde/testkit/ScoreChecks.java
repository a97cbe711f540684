package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Site;
import org.sonde.engine.workflow.Workflow;

/** What acquisitions promise. */
final class ScoreChecks {
  private ScoreChecks() {}

  static void repeatable(Trial trial) {
    double[][] points = trial.probes(16);
    Score score = score(trial, trial.observe(10, Trial::wave), List.of());
    double[] values = score.at(points);

    assertThat(values).hasSize(points.length).doesNotContain(Double.NaN);
    assertThat(points).as("the points afterwards").isDeepEqualTo(trial.probes(16));
    assertThat(score(trial, trial.observe(10, Trial::wave), List.of()).at(points))
        .as("the scores from the same situation")
        .containsExactly(values);
    assertThat(IntStream.range(0, 8).parallel().mapToObj(i -> score.at(points)).toList())
        .allSatisfy(again -> assertThat(again).containsExactly(values));
  }

  static void consistent(Trial trial) {
    double[][] points = trial.probes(16);
    Score score = score(trial, trial.observe(10, Trial::wave), List.of());
    double[] values = score.at(points);
    double largest = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    score
        .logarithm()
        .ifPresent(
            log ->
                assertThat(Arrays.stream(log.at(points)).map(Math::exp).toArray())
                    .containsExactly(values, within(1e-6 * largest)));
    score.screen().ifPresent(screen -> assertThat(screen.at(points)).hasSize(points.length));
    if (score.pointwise()) {
      int best =
          IntStream.range(0, points.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> values[i]))
              .orElseThrow();
      assertThat(score.at(new double[][] {points[best]})[0])
          .as("a point's score alone")
          .isCloseTo(values[best], within(1e-6 * largest));
      Differences.assertGradient(score, points[best], 1e-3);
    }
  }

  static void robust(Trial trial) {
    Observations data = trial.observe(10, Trial::wave);
    double[][] points = trial.observe(16, Trial::wave).points();
    List<Site> pending =
        List.of(new Site(points[points.length - 1], trial.load().problem().topLevel()));
    assertThat(
            List.of(
                score(trial, trial.observe(10, x -> 7), List.of()),
                score(trial, trial.observe(1, Trial::wave), List.of()),
                score(trial, data, pending)))
        .allSatisfy(
            score ->
                assertThat(score.at(points)).hasSize(points.length).doesNotContain(Double.NaN));
  }

  private static Score score(Trial trial, Observations data, List<Site> pending) {
    Workflow workflow = trial.load();
    Posterior posterior = SurrogateChecks.fitted(workflow.surrogate(), data);
    Posterior given =
        posterior
            .capability(Joint.class)
            .<Posterior>map(joint -> joint.given(pending))
            .orElse(posterior);
    Map<String, Posterior> posteriors = new LinkedHashMap<>();
    workflow.problem().outputs().forEach(output -> posteriors.put(output, given));
    return trial
        .make(Acquisition.class)
        .prepare(
            new Situation(
                workflow.problem(),
                posteriors,
                pending,
                workflow.problem().topLevel(),
                Trial.random()));
  }
}
