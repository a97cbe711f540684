package org.sonde.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Situation;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Normal;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class ProbabilityTest {
  private static final Problem PLANE = KnownResults.normals(2, List.of());

  private static Verdict verdict(KnownResults results) {
    return KnownResults.goal().answer(results).verdict();
  }

  @ParameterizedTest
  @CsvSource({"0.001, GOOD, within", "0.1, DOUBTFUL, blurred", "0.6, POOR, order of magnitude"})
  void theGradeFollowsTheInterval(double sd, Grade grade, String reason) {
    Verdict verdict = verdict(KnownResults.of(PLANE, x -> 4 - x[0], sd));

    assertThat(verdict.grade()).isEqualTo(grade);
    assertThat(verdict.reasons().get(0)).contains(reason);
    assertThat(verdict.details()).contains("The likeliest failure has x1 = 4, x2 = 0.");
    assertThat(verdict.headline()).matches("The probability that y <= 0 is 3\\.\\d+e-5\\.");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.45})
  void withNoFailureInSightThereIsOnlyAPositiveBound(double sd) {
    Answer answer =
        KnownResults.goal().answer(KnownResults.of(PLANE, x -> 1 + x[0] * x[0] * 1e4, sd));
    Map<?, ?> entry = (Map<?, ?>) answer.entries().get("probability");

    assertThat(entry).hasSize(1);
    assertThat((Double) ((List<?>) entry.get("interval")).get(1))
        .isBetween(sd > 0 ? 1e-4 : 1e-12, sd > 0 ? 0.01 : 1e-12);
    assertThat(answer.verdict().headline()).startsWith("No failure was found");
    assertThat(answer.verdict().grade()).isEqualTo(Grade.DOUBTFUL);
  }

  @Test
  void noRunChasesAFailureThatIsTooRareToCount() {
    KnownResults results = KnownResults.of(PLANE, x -> 14 - x[0], 0.1);
    Acquisition sur =
        new SurAcquisition()
            .create(
                new SurAcquisition.Options(6),
                new RecordingSetup(PLANE).aimingAt(KnownResults.goal()));
    Situation situation =
        new Situation(
            PLANE, results.posteriors(), List.of(), 0, new SplittableRandom(1), results.runs());

    assertThat(Arrays.asList(sur.prepare(situation).hints()))
        .isNotEmpty()
        .allMatch(x -> Math.hypot(x[0], x[1]) < 7);
  }

  @Test
  void runsFromTheBulkAloneAreAnExtrapolation() {
    double[][] bulk = PLANE.domain().spread(32, new SplittableRandom(1));
    Verdict verdict = verdict(KnownResults.at(PLANE, x -> 5 - x[0], 0.001, bulk));

    assertThat(verdict.grade()).isEqualTo(Grade.DOUBTFUL);
    assertThat(String.join(" ", verdict.reasons()))
        .contains("extrapolation", "the lower tail of x2");
  }

  @Test
  void aRarerFailureNeedsRunsFurtherOutInEveryOtherTail() {
    double[][] ends = {{-6.2, 6.2}, {0, -6.2}, {6.2, 0}};

    assertThat(verdict(KnownResults.of(PLANE, x -> 5.9 - x[0], 0, ends)).grade())
        .isEqualTo(Grade.GOOD);
    assertThat(
            verdict(KnownResults.of(PLANE, x -> 5.9 - x[0], 0, ends[0], ends[2])).reasons().get(0))
        .startsWith("No run lies far enough out in the lower tail of x2,");
  }

  @ParameterizedTest
  @CsvSource({"2.5, DOUBTFUL", "7, GOOD"})
  void aCrashMattersWhereItIsLikely(double from, Grade grade) {
    KnownResults runs =
        KnownResults.of(PLANE, x -> x[1] > from ? Double.NaN : 3 - x[0], 0, new double[] {0, 7.1});
    Verdict verdict = verdict(new KnownResults(PLANE, runs.runs(), x -> 3 - x[0], 0.001));

    assertThat(verdict.grade()).isEqualTo(grade);
    assertThat(verdict.toString()).contains("gave no value");
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 40})
  void aLikelyFailureThatTheEmulatorSmoothsAwayIsNamed(double edge) {
    List<Run> runs =
        KnownResults.of(
                PLANE, x -> x[0] == 1 && x[1] == 1 ? -1 : edge - x[0], 0, new double[] {1, 1})
            .runs();
    Verdict verdict = verdict(new KnownResults(PLANE, runs, x -> edge - x[0], 0.001));

    assertThat(verdict.grade()).isEqualTo(Grade.POOR);
    assertThat(verdict.reasons()).anyMatch(reason -> reason.startsWith("Run 25 is a failure"));
  }

  @Test
  void anOutputThatIsClippedAtItsThresholdIsPoor() {
    Verdict verdict = verdict(KnownResults.of(PLANE, x -> Math.max(0, 2 - x[0]), 0));

    assertThat(verdict.grade()).isEqualTo(Grade.POOR);
    assertThat(verdict.reasons().get(0)).contains("exactly at its threshold");
  }

  @Test
  void onALatticeTheRunsThemselvesDecideATie() {
    Problem dice =
        Problems.over(
            List.of(
                new Input.Range("a", "", 1, 6, false, true),
                new Input.Range("b", "", 1, 6, false, true)),
            List.of());
    KnownResults runs =
        KnownResults.at(dice, x -> 11 - x[0] - x[1], 0, dice.domain().enumerate(36).orElseThrow());
    Results rounded = new KnownResults(dice, runs.runs(), x -> 11 + 1e-9 - x[0] - x[1], 1e-6);

    assertThat(KnownResults.goal().estimate(rounded).orElseThrow().value())
        .isCloseTo(3.0 / 36, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"0.002, true", "0.02, false"})
  void theToleranceIsReachedOnlyByANarrowInterval(double sd, boolean reached) {
    Probability goal = new Probability(KnownResults.AT_MOST_0, Optional.of(0.05));

    assertThat(goal.reached(KnownResults.of(PLANE, x -> 4 - x[0], sd)).isPresent())
        .isEqualTo(reached);
  }

  @Test
  void anotherEmulatorOfTheSameRunsGetsItsOwnAnswer() {
    Probability goal = KnownResults.goal();
    KnownResults first = KnownResults.of(PLANE, x -> 3 - x[0], 0);
    goal.answer(first);

    assertThat(
            goal.estimate(new KnownResults(PLANE, first.runs(), x -> 2 - x[0], 0))
                .orElseThrow()
                .value())
        .isCloseTo(Normal.cdf(-2), withinPercentage(2));
  }

  @Test
  void conditionsThatOverlapCountOnceAndOutputsAreIndependent() {
    double far = Double.POSITIVE_INFINITY;
    FailureEvent event =
        new FailureEvent(
            List.of(
                new Goal.Constraint("a", 2, far),
                new Goal.Constraint("a", -far, -1),
                new Goal.Constraint("b", 0, far),
                new Goal.Constraint("a", 1, 3)),
            List.of("", "", "", ""));
    Prediction standard = new Prediction(new double[] {0}, new double[] {1});

    assertThat(event.chances(Map.of("a", standard, "b", standard))[0])
        .isCloseTo(0.5 + Normal.cdf(-1), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20})
  void theDesignReachesBothTailsOfEveryInputAndStaysNear(int dimension) {
    List<Run> runs = KnownResults.of(KnownResults.normals(dimension, List.of()), x -> 0, 0).runs();

    assertThat(runs).hasSize(24);
    for (int k = 0; k < dimension; k++) {
      int input = k;
      assertThat(runs.stream().map(run -> run.inputs()[input])).contains(-5.0, 0.0, 5.0);
    }
    assertThat(
            runs.stream()
                .mapToDouble(run -> Math.sqrt(Lanes.dot(run.inputs(), run.inputs())))
                .average()
                .orElseThrow())
        .isLessThan(9.5);
  }
}
