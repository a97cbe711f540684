package org.sonde.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.engine.text.Json;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;

class AnswerTest {
  private static final Problem LINE = Problems.box(1);
  private static final Problem UPHILL =
      new Problem(
          LINE.domain(),
          LINE.outputs(),
          LINE.levels(),
          new Goal(Goal.Kind.MAXIMIZE, "y", OptionalDouble.empty(), List.of()),
          LINE.budget());

  /** A model that is off by a constant, and claims a constant standard deviation. */
  private record Biased(Observations observations, double bias, double sd) implements Posterior {
    @Override
    public Prediction predict(double[][] points) {
      return new Prediction(
          Arrays.stream(points).mapToDouble(x -> x[0] + bias).toArray(),
          Arrays.stream(points).mapToDouble(x -> sd * sd).toArray());
    }

    @Override
    public double[] noise(double[][] points) {
      return new double[points.length];
    }

    @Override
    public boolean noisy() {
      return false;
    }

    @Override
    public Prediction leaveOneOut() {
      return predict(observations.points());
    }
  }

  private static Finding finding(int runs, double bias, double sd) {
    Posterior posterior = new Biased(Problems.observe(spread(runs), 0, x -> x[0]), bias, sd);
    return Finding.of(LINE, posterior, List.of(), spread(1024));
  }

  private static double[][] spread(int count) {
    return LINE.domain().spread(count, new SplittableRandom(1));
  }

  @ParameterizedTest
  @CsvSource({
    "32, 0.01, 0.01, GOOD, bands hold 100%",
    "32, 0.01, 0.001, FAIR, too narrow",
    "4, 0.01, 0.01, FAIR, only 4 runs",
    "32, 0.2, 0.2, FAIR, main trends",
    "32, 0.6, 0.6, POOR, little better",
    "1, 0, 1, POOR, at least two"
  })
  void trustInAnEmulatorFollowsItsErrorItsBandsAndTheEvidence(
      int runs, double bias, double sd, Answer.Trust trust, String reason) {
    Answer answer = EmulationAnswer.of(List.of(finding(runs, bias, sd)), new Entry(null));
    assertThat(answer.trust()).isEqualTo(trust);
    assertThat(answer.reasons().get(0)).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0.01, GOOD, on 25% of",
    "0.5, 0.2, FAIR, on 25% of",
    "1.5, 0.01, FAIR, next to none",
    "1.2, 0.3, POOR, exceeds 1.2"
  })
  void trustInASetFollowsHowSharpItsEdgeIs(
      double threshold, double sd, Answer.Trust trust, String headline) {
    Answer answer = ExcursionAnswer.of(finding(32, 0, sd), threshold, new Entry(null));
    assertThat(answer.trust()).isEqualTo(trust);
    assertThat(answer.headline()).contains(headline);
  }

  @ParameterizedTest
  @CsvSource({"0, 1e-4, GOOD", "0, 0.5, FAIR", "19, 1e-4, FAIR"})
  void anOptimumIsDoubtedWhileItImprovesOrMight(int bestAt, double sd, Answer.Trust trust) {

    double[][] points =
        IntStream.range(0, 20)
            .mapToObj(i -> new double[] {i == bestAt ? 1 : i / 40.0})
            .toArray(double[][]::new);
    List<Run> runs = new MemoryStudy(UPHILL, x -> x[0]).importing(0, points).runs();

    Answer answer =
        OptimumAnswer.of(
            UPHILL, runs, Optional.of(runs.get(bestAt)), Map.of("y", finding(20, 0, sd)));

    assertThat(answer.headline()).isEqualTo("The highest y found is 1.");
    assertThat(answer.trust()).isEqualTo(trust);
  }

  @Test
  void anImportedRunOutsideTheRangesIsNoRecord() {
    double[][] points = {{0.25}, {0.5}};
    List<Run> runs =
        new ArrayList<>(new MemoryStudy(UPHILL, x -> x[0]).importing(0, points).runs());
    double[] beyond = {3};
    runs.add(
        0,
        new Run(
            9,
            -1,
            Run.Purpose.IMPORTED,
            new Site(beyond, 0),
            beyond,
            Run.Status.OK,
            Map.of("y", 3.0),
            0,
            0,
            ""));
    Contenders contenders = new Contenders(UPHILL, runs);
    assertThat(contenders.records()).extracting(point -> point[1]).containsExactly(0.25, 0.5, 0.5);
    assertThat(contenders.gapsTo(0.5)).hasSize(2);
  }

  @Test
  void leaveOneOutSkipsTheFarTailsOfANormalInputAsValidateDoes() {
    Problem normal = Problems.over(List.of(new Input.Normal("x", "", 0, 1)), List.of());
    Observations wildInTheTails =
        Problems.observe(new double[][] {{-7}, {-1}, {0}, {2}}, 0, x -> x[0] < -3 ? 1e6 : x[0]);
    Evidence evidence = Evidence.of(normal, new Biased(wildInTheTails, 0.5, 1), List.of());
    assertThat(evidence.accuracy().rmse()).isEqualTo(0.5);
  }

  @Test
  void theSignTestIsBinomial() {
    assertThat(new Duel(9, 2).signTest()).isCloseTo(2.0 * (1 + 11 + 55) / 2048, within(1e-12));
    assertThat(new Duel(0, 0).signTest()).isEqualTo(1);
  }

  @Test
  void anyTextSurvivesAsJsonWithoutMarkup() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 200; trial++) {
      String text =
          random
              .ints(20, 0, trial % 2 == 0 ? 128 : 0xD800)
              .mapToObj(Character::toString)
              .collect(Collectors.joining());
      StringBuilder json = new StringBuilder();
      ScriptJson.append(Map.of(text, List.of(text, Double.NaN)), json);
      assertThat(json).doesNotContain("<");
      assertThat(
              Json.read(json.toString().getBytes(java.nio.charset.StandardCharsets.UTF_8))
                  .entries())
          .containsEntry(text, Arrays.asList(text, null));
    }
  }
}
