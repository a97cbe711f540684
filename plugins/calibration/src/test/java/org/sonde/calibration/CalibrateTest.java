package org.sonde.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.sonde.api.Either;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.table.FileReadings;
import org.sonde.engine.text.Tree;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

/** The goal with emulators whose errors are known, so that the posterior is too. */
class CalibrateTest {
  private static final Input A = new Input.Normal("a", "", 0, 1);
  private static final Input B = new Input.Range("b", "", -1, 1, false, false);
  private static final Input T = new Input.Range("t", "", -1, 1, false, false);

  /** The function itself. It claims an sd, and misses runs that are left out by another. */
  private record Known(
      Observations observations, ToDoubleFunction<double[]> function, double claimed, double missed)
      implements Posterior {
    @Override
    public Prediction predict(double[][] points) {
      return new Prediction(
          Arrays.stream(points).mapToDouble(function).toArray(),
          Arrays.stream(points).mapToDouble(x -> claimed * claimed).toArray());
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
      Prediction exact = predict(observations.points());
      return new Prediction(
          Arrays.stream(exact.means()).map(y -> y + missed).toArray(), exact.variances());
    }
  }

  private record Given(Problem problem, List<Run> runs, Map<String, Posterior> posteriors)
      implements Results {
    @Override
    public Map<String, ErrorEstimate> errors() {
      return Map.of();
    }

    @Override
    public RandomGenerator random(String purpose) {
      return new SplittableRandom(1);
    }
  }

  private record Found(StudyGoal goal, Results results, Answer answer) {
    Tree entry() {
      return Tree.of(Objects.requireNonNull(answer.entries().get("calibration")));
    }

    double of(String input, String figure) {
      return entry().tree("inputs").tree(input).number(figure);
    }

    Grade grade() {
      return answer.verdict().grade();
    }

    String words() {
      return answer.verdict().toString();
    }

    Prediction predicted(double... point) {
      return Objects.requireNonNull(goal.marginalised(results.posteriors()).get("y"))
          .predict(new double[][] {point});
    }
  }

  private double claimed;
  private double missed;
  private boolean discrepancy;
  private List<Predicate<double[]>> region = List.of();

  private Found calibrate(
      List<Input> inputs, ToDoubleFunction<double[]> function, List<Map<String, Object>> rows) {
    Problem problem = Problems.over(inputs, region);
    StudyGoal goal =
        new CalibrateFactory(new FileReadings())
            .create(
                new CalibrateFactory.Options(Either.ofSecond(rows), discrepancy),
                new RecordingSetup(problem));
    List<Run> runs =
        new MemoryStudy(problem, function)
            .importing(0, problem.domain().spread(64, new SplittableRandom(1)))
            .runs();
    Results results =
        new Given(
            problem,
            runs,
            Map.of("y", new Known(Observations.of("y", runs), function, claimed, missed)));
    return new Found(goal, results, goal.answer(results));
  }

  private static List<Map<String, Object>> once(double value, double sd) {
    return List.of(Map.of("output", "y", "value", value, "sd", sd));
  }

  /** Noisy values at even steps of t. */
  private static List<Map<String, Object>> along(
      int count, DoubleUnaryOperator truth, double sd, boolean told) {
    Random random = new Random(4);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double t = -1 + 2.0 * i / (count - 1);
      Map<String, Object> row =
          new HashMap<>(
              Map.of(
                  "output",
                  "y",
                  "t",
                  t,
                  "value",
                  truth.applyAsDouble(t) + sd * random.nextGaussian()));
      if (told) {
        row.put("sd", sd);
      }
      rows.add(row);
    }
    return rows;
  }

  private static double sum(List<Map<String, Object>> rows, ToDoubleFunction<Tree> term) {
    return rows.stream().map(Tree::of).mapToDouble(term).sum();
  }

  @Test
  void aLineHasItsConjugatePosteriorWhichCarriesToOtherConditions() {
    List<Map<String, Object>> rows = along(9, t -> 0.7 * t, 0.2, true);
    double precision = 1 + sum(rows, row -> Math.pow(row.number("t") / 0.2, 2));
    double mean = sum(rows, row -> row.number("t") * row.number("value") / 0.04) / precision;
    double sd = 1 / Math.sqrt(precision);

    Found found = calibrate(List.of(A, B, T), x -> x[0] * x[2], rows);

    assertThat(found.of("a", "mean")).isCloseTo(mean, within(0.1 * sd));
    assertThat(found.of("a", "sd")).isCloseTo(sd, withinPercentage(6));
    assertThat(found.entry().tree("inputs").entries()).containsOnlyKeys("a", "b");
    assertThat(found.entry().texts("undetermined")).containsExactly("b");
    assertThat(found.words()).contains("do not determine b");
    assertThat(found.grade()).isEqualTo(Grade.GOOD);
    assertThat(found.predicted(9, 9, 0.6).means()[0]).isCloseTo(0.6 * mean, within(0.1 * sd));
    assertThat(Math.sqrt(found.predicted(9, 9, 0.6).variances()[0]))
        .isCloseTo(0.6 * sd, withinPercentage(12));
  }

  @Test
  void theEmulatorsErrorIsSharedByRepeatsAndAsLargeAsItProves() {
    claimed = 0.05;
    missed = 0.2;
    Map<String, Object> row = once(0.3, 0.02).get(0);

    Found found = calibrate(List.of(A), x -> x[0], Collections.nCopies(25, row));

    // Were its errors independent, or as small as claimed, the sd would be under 0.06.
    assertThat(found.of("a", "sd")).isBetween(0.15, 0.21);
    assertThat(found.entry().number("emulator-share")).isGreaterThan(0.9);
    assertThat(found.grade()).isEqualTo(Grade.DOUBTFUL);
  }

  @Test
  void twoSolutionsAreNamedUnlessTheRegionHasOne() {
    Found both = calibrate(List.of(B), x -> x[0] * x[0], once(0.25, 0.01));
    assertThat(both.words()).contains("b has separate solutions");
    assertThat(both.entry().texts("undetermined")).isEmpty();
    assertThat(both.of("b", "sd")).isCloseTo(0.5, within(0.02));

    region = List.of(x -> x[0] < 0.2);
    assertThat(calibrate(List.of(B), x -> x[0] * x[0], once(0.25, 0.01)).of("b", "mean"))
        .isCloseTo(-0.5, within(0.002));
  }

  @Test
  void aLogScaleHasALogUniformPrior() {
    Found found =
        calibrate(List.of(new Input.Range("k", "", 1, 100, true, false)), x -> 0, once(0, 1));
    assertThat(found.of("k", "mean")).isCloseTo(99 / Math.log(100), within(2.0));
    assertThat(found.grade()).isEqualTo(Grade.DOUBTFUL);
  }

  @Test
  void aWholeNumberHasAWholePosterior() {
    Found found =
        calibrate(List.of(new Input.Range("n", "", 1, 9, false, true)), x -> x[0], once(-0.3, 1e6));
    assertThat(found.answer().files().get("posterior.csv")).matches("n\n([1-9]\n)++");
    assertThat(found.of("n", "sd")).isCloseTo(Math.sqrt(80 / 12.0), withinPercentage(5));
  }

  @Test
  void anUnknownSdIsEstimated() {
    Found found = calibrate(List.of(A, T), x -> x[0] * x[1], along(40, t -> 0.7 * t, 0.03, false));
    assertThat(found.entry().tree("noise").number("y")).isCloseTo(0.03, withinPercentage(25));
    assertThat(found.of("a", "mean")).isCloseTo(0.7, within(0.025));
    assertThat(found.grade()).isEqualTo(Grade.GOOD);
  }

  @Test
  void aSimulatorThatCannotFitIsNeverGood() {
    DoubleUnaryOperator bent = t -> 0.7 * t + 0.1 * Math.cos(3 * t);
    Found told = calibrate(List.of(A, T), x -> x[0] * x[1], along(14, bent, 0.01, true));
    assertThat(told.grade()).isEqualTo(Grade.POOR);
    assertThat(told.answer().verdict().headline()).isEqualTo("No inputs fit the measurements.");

    Found untold = calibrate(List.of(A, T), x -> x[0] * x[1], along(14, bent, 0.01, false));
    assertThat(untold.grade()).isNotEqualTo(Grade.GOOD);
    assertThat(untold.words()).contains("missed alike");

    assertThat(calibrate(List.of(B), x -> x[0], once(1.5, 0.05)).words())
        .contains("No inputs fit", "edge of the prior");
  }

  @Test
  void aPoorEmulatorNeitherExcusesAMisfitNorProvesOne() {
    claimed = 0.006;
    List<Map<String, Object>> offset = new ArrayList<>();
    for (double t : new double[] {-1, -0.8, -0.6, -0.4, -0.2, 0.2, 0.4, 0.6, 0.8, 1}) {
      offset.add(Map.of("output", "y", "t", t, "value", 0.7 * t + 0.018, "sd", 0.01));
    }
    Found excused = calibrate(List.of(A, T), x -> x[0] * x[1], offset);
    assertThat(excused.grade()).isEqualTo(Grade.DOUBTFUL);
    assertThat(excused.words()).contains("only if the emulators are wrong");

    claimed = 0.2;
    Found blamed =
        calibrate(List.of(A, T), x -> x[0] * x[1], along(20, t -> 0.7 * t + 0.2, 0.005, false));
    assertThat(blamed.grade()).isEqualTo(Grade.DOUBTFUL);
  }

  @Test
  void aDiscrepancyWidensTheIntervalAndMendsThePrediction() {
    DoubleUnaryOperator bent = t -> 0.7 * t + 0.1 * Math.sin(3 * t + 1);
    discrepancy = true;

    Found found = calibrate(List.of(A, T), x -> x[0] * x[1], along(14, bent, 0.005, true));

    assertThat(found.of("a", "mean")).isCloseTo(0.7, within(2 * found.of("a", "sd")));
    assertThat(found.grade()).isEqualTo(Grade.DOUBTFUL);
    assertThat(found.predicted(0, 0.15).means()[0])
        .isCloseTo(bent.applyAsDouble(0.15), within(0.015));
    assertThat(Math.sqrt(found.predicted(0, 0.15).variances()[0])).isBetween(0.002, 0.025);
  }
}
