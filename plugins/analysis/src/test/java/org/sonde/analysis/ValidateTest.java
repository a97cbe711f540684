package org.sonde.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;

class ValidateTest {
  private static final double[][] THREE = {{-1}, {0}, {1}};

  private static MemoryStudy validated(
      Problem problem, Surrogate model, int freshRuns, double[]... points) {
    MemoryStudy study = new MemoryStudy(problem, x -> x[0]).importing(0, points);
    study.run(new Validate(new Echo(), model, model, List.of(), freshRuns));
    return study;
  }

  /** Answers with the grade of y. */
  private static final class Echo implements StudyGoal {
    @Override
    public Goal needs() {
      return Problems.box(1).goal();
    }

    @Override
    public Object acquisition(Surrogate surrogate) {
      return "variance";
    }

    @Override
    public Answer answer(Results results) {
      ErrorEstimate error = results.errors().get("y");
      return new Answer(
          error == null
              ? Verdict.none("None.", "None.")
              : new Verdict(error.grade(), "So.", List.of(), error.reasons(), error.next()));
    }
  }

  @Test
  void leaveOneOutNeedsNoRuns() {
    MemoryStudy study = validated(Problems.box(1), new KnownModel(x -> 1.1 * x[0], 0.1), 0, THREE);
    assertThat(study.runs()).hasSize(3);
    assertThat(study.published("validation.y.method")).contains("leave-one-out");
    assertThat(study.number("validation.y.rmse"))
        .isCloseTo(0.1 * Math.sqrt(2.0 / 3), within(1e-12));
    assertThat(study.number("validation.y.relative-rmse")).isCloseTo(0.1, within(1e-12));
    assertThat(study.number("validation.y.coverage95")).isEqualTo(1);
    assertThat(study.warnings()).isEmpty();
  }

  @Test
  void aGainOnFewRunsIsNotTrusted() {
    Problem line = Problems.box(1);
    Surrogate close = new KnownModel(x -> 0.9 * x[0], 0.1);

    assertThat(
            validated(line, close, 0, line.domain().spread(8, new SplittableRandom(1)))
                .published("error.y.grade"))
        .contains("doubtful");
    assertThat(
            validated(line, close, 0, line.domain().spread(64, new SplittableRandom(1)))
                .published("error.y.grade"))
        .contains("good");
  }

  @Test
  void leaveOneOutSkipsTheFarTailsOfANormalInput() {
    Problem normal = Problems.over(List.of(new Input.Normal("x", "", 0, 1)), List.of());
    Surrogate wildInTheTails = new KnownModel(x -> Math.abs(x[0]) > 3 ? 1e6 : x[0], 1);
    MemoryStudy study = validated(normal, wildInTheTails, 0, new double[][] {{-7}, {-1}, {0}, {2}});
    assertThat(study.number("validation.y.points")).isEqualTo(3);
    assertThat(study.number("validation.y.rmse")).isZero();
  }

  @Test
  void freshRunsAreFreeAndExposeAUselessEmulator() {
    MemoryStudy study =
        validated(Problems.box(1), new KnownModel(x -> 0, 0.25 / Normal.BAND_95), 64, THREE);
    assertThat(study.spent()).isZero();
    assertThat(study.number("validation.y.points")).isEqualTo(64);
    assertThat(study.number("validation.y.coverage95")).isEqualTo(0.25);
    assertThat(String.join("\n", study.warnings()))
        .contains("no better than the mean", "cover only 16 of 64");
  }

  @Test
  void bandsAgainstATableIncludeNoise() {
    List<Run> table = new MemoryStudy(Problems.box(1), x -> x[0] + 0.5).importing(0, THREE).runs();
    MemoryStudy study = new MemoryStudy(Problems.box(1), x -> x[0]).importing(0, THREE);
    Surrogate noisy = new KnownModel(x -> x[0], x -> 0.01, 0.09);
    study.run(new Validate(new Echo(), noisy, noisy, table, 0));
    assertThat(study.published("validation.y.method")).contains("table");
    assertThat(study.number("validation.y.rmse")).isEqualTo(0.5);
    assertThat(study.number("validation.y.coverage95")).isEqualTo(1);
  }

  @Test
  void tooFewTopLevelRunsGiveAWarningAndNoFigure() {
    for (MemoryStudy study :
        List.of(
            validated(Problems.box(1, 1, 10), new KnownModel(x -> x[0], 1), 0, THREE),
            validated(Problems.box(1), new KnownModel(x -> x[0], 1), 0, THREE[0]))) {
      assertThat(study.published("validation.y.rmse")).isEmpty();
      assertThat(study.warnings()).singleElement().asString().contains("could not be validated");
    }
  }

  @Test
  void aConstantOutputHasNoRelativeError() {
    MemoryStudy study = new MemoryStudy(Problems.box(1), x -> 0.7).importing(0, THREE);
    Surrogate flat = new KnownModel(x -> Math.nextUp(0.7), 0);
    study.run(new Validate(new Echo(), flat, flat, List.of(), 0));
    assertThat(study.published("validation.y.relative-rmse")).isEmpty();
    assertThat(study.number("validation.y.coverage95")).isEqualTo(1);
  }

  @Test
  void anExhaustedLatticeIsNotRunAgain() {
    Problem lattice =
        Problems.over(List.of(new Input.Range("n", "", 1, 3, false, true)), List.of());
    MemoryStudy study =
        validated(
            lattice, new KnownModel(x -> 2, 1), 10, lattice.domain().enumerate(9).orElseThrow());
    assertThat(study.runs()).hasSize(3);
    assertThat(study.published("validation.y.method")).contains("leave-one-out");
  }

  @Test
  void designDiagnosticsOfThreeEvenPoints() {
    MemoryStudy study = validated(Problems.box(1), new KnownModel(x -> x[0], 1), 0, THREE);
    assertThat(study.number("design.fill-distance")).isCloseTo(0.5, within(0.002));
    assertThat(study.number("design.separation")).isEqualTo(0.5);
    assertThat(study.number("design.lebesgue-constant")).isCloseTo(1.25, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "32, 0.01, 0.01, good, bands hold 100%",
    "32, 0.01, 0.001, poor, too narrow",
    "4, 0.01, 0.01, doubtful, only 4 runs",
    "32, 0.2, 0.2, doubtful, main trends",
    "32, 0.6, 0.6, poor, no better"
  })
  void theGradeFollowsTheErrorTheBandsAndTheEvidence(
      int runs, double bias, double sd, String grade, String reason) {
    Problem line = Problems.box(1);
    MemoryStudy study =
        validated(
            line,
            new KnownModel(x -> x[0] + bias, sd),
            0,
            line.domain().spread(runs, new SplittableRandom(1)));
    assertThat(study.published("verdict.grade")).contains(grade);
    assertThat(Verdict.FINDING.in(study.summary()).orElseThrow().reasons().get(0)).contains(reason);
  }
}
