package org.sonde.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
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
    study.run(new Validate(model, List.of(), freshRuns));
    return study;
  }

  private static Problem excursionAbove(double threshold) {
    Problem line = Problems.box(1);
    Goal goal = new Goal(Goal.Kind.EXCURSION, "y", OptionalDouble.of(threshold), List.of());
    return new Problem(line.domain(), line.outputs(), line.levels(), goal, line.budget());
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
  void aModestGainOnFewRunsIsNotTrusted() {
    Problem line = Problems.box(1);
    Surrogate half = new KnownModel(x -> 0.55 * x[0], 1);
    assertThat(
            validated(line, half, 0, line.domain().spread(8, new SplittableRandom(1))).warnings())
        .singleElement()
        .asString()
        .contains("no better than the mean");
    assertThat(
            validated(line, half, 0, line.domain().spread(64, new SplittableRandom(1))).warnings())
        .isEmpty();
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
    study.run(new Validate(new KnownModel(x -> x[0], x -> 0.01, 0.09), table, 0));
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
    study.run(new Validate(new KnownModel(x -> Math.nextUp(0.7), 0), List.of(), 0));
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

  /** With x + 0.1 Z above 0.5, the volume is 0.25 + 0.05 Z. */
  @Test
  void anExcursionHasItsVolumeUncertaintyAndMisclassifiedShare() {
    MemoryStudy study = validated(excursionAbove(0.5), new KnownModel(x -> x[0], 0.1), 1024, THREE);
    assertThat(study.number("excursion.volume")).isCloseTo(0.25, within(1e-4));
    assertThat(study.number("excursion.sd")).isCloseTo(0.05, withinPercentage(8));
    assertThat(study.number("validation.y.misclassified"))
        .isCloseTo(0.05 * Math.sqrt(2 / Math.PI), withinPercentage(1));
  }

  @Test
  void anEmptyExcursionSetIsNotRuledOutBySampling() {
    MemoryStudy study = validated(excursionAbove(5), new KnownModel(x -> x[0], 0), 0, THREE);
    assertThat(study.number("excursion.volume")).isZero();
    assertThat(study.published("excursion.interval")).contains(List.of(0.0, 3.0 / 32_768));
  }

  @Test
  void indicatorsAtTheMedianFollowSheppardsFormula() {
    assertThat(ExcursionVolume.indicatorCorrelation(0, 0, 0.5)).isCloseTo(1.0 / 3, within(1e-12));
    assertThat(ExcursionVolume.indicatorCorrelation(1.5, 1.5, 1)).isCloseTo(1, within(0.002));
  }
}
