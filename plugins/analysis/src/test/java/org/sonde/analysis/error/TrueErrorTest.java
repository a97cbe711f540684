package org.sonde.analysis.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.analysis.KnownModel;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;

class TrueErrorTest {
  private static final Problem LINE = Problems.box(1);

  /** Wrong by 0.1 on the right half alone, and sure of itself to 0.01 everywhere. */
  private static final Surrogate HALF_WRONG =
      new KnownModel(x -> x[0] + (x[0] > 0 ? 0.1 : 0), 0.01);

  /** Five runs on the left half and forty-five on the right. */
  private static final double[][] CROWDED =
      IntStream.range(0, 50)
          .mapToObj(i -> new double[] {i < 5 ? -0.81 + 0.2 * i : 0.01 + (i - 5) / 45.0})
          .toArray(double[][]::new);

  private static MemoryStudy simulated(ToDoubleFunction<double[]> function, double[][] points) {
    MemoryStudy study = new MemoryStudy(LINE, function);
    List<Site> sites = Arrays.stream(points).map(point -> new Site(point, 0)).toList();
    study.run(
        new Step() {
          @Override
          public Action next(Study seen) {
            return seen.runs().isEmpty()
                ? new Action.Start(sites, Run.Purpose.TRAINING)
                : new Action.Done("");
          }

          @Override
          public boolean simulates() {
            return true;
          }
        });
    return study;
  }

  private static TrueError error(MemoryStudy study, Surrogate model, List<Run> trueRuns) {
    return TrueError.of(
            new Evidence(study, model, study.posteriors(model, 1).get("y"), study.runs(), trueRuns))
        .orElseThrow();
  }

  private static List<Run> table(double[][] points) {
    return new MemoryStudy(LINE, x -> x[0]).importing(0, points).runs();
  }

  @Test
  void itWeighsByTheMeasureWhereverTheRunsCrowd() {
    TrueError error = error(simulated(x -> x[0], CROWDED), HALF_WRONG, List.of());

    assertThat(error.rmse()).isCloseTo(0.1 * Math.sqrt(0.5), withinPercentage(4));
    assertThat(error.claimed()).isCloseTo(0.01, withinPercentage(1e-6));
    assertThat(error.interval().get(0)).isLessThan(error.rmse());
  }

  @Test
  void importedRunsAnswerForInputsLikeTheirs() {
    MemoryStudy study = new MemoryStudy(LINE, x -> x[0]).importing(0, CROWDED);

    assertThat(error(study, HALF_WRONG, List.of()).rmse())
        .isCloseTo(0.1 * Math.sqrt(0.9), withinPercentage(4));
  }

  @Test
  void placesWhereRunsFailDoNotCount() {
    MemoryStudy study = simulated(x -> x[0] < 0 ? Double.NaN : x[0], CROWDED);
    Surrogate lostOnTheLeft = new KnownModel(x -> x[0] + 0.1, x -> x[0] < 0 ? 100 : 0.1, 0);

    assertThat(error(study, lostOnTheLeft, List.of()).rmse()).isCloseTo(0.1, withinPercentage(1));
  }

  @Test
  void trueRunsSettleItOnlyIfTheyCoverTheInputs() {
    MemoryStudy study = simulated(x -> x[0], CROWDED);
    double[][] even = LINE.domain().spread(64, new SplittableRandom(1));
    double[][] left = Arrays.stream(even).filter(x -> x[0] < -0.2).toArray(double[][]::new);

    assertThat(error(study, HALF_WRONG, table(even)).rmse())
        .isCloseTo(0.1 * Math.sqrt(0.5), withinPercentage(1e-6));
    assertThat(error(study, HALF_WRONG, table(left)).rmse()).isGreaterThan(0.06);
    assertThat(error(study, HALF_WRONG, table(new double[][] {{0.5}})).rmse())
        .isCloseTo(0.1, withinPercentage(1e-6));
  }

  @Test
  void aModelThatClaimsNoErrorIsJudgedByItsRawOnes() {
    Surrogate certain = new KnownModel(x -> x[0] + 0.1, 0);

    assertThat(error(simulated(x -> x[0], CROWDED), certain, List.of()).rmse())
        .isCloseTo(0.1, withinPercentage(1e-6));
  }

  @Test
  void anErrorThatOneRunMakesIsVague() {
    double[][] even = LINE.domain().spread(64, new SplittableRandom(1));
    MemoryStudy study = simulated(x -> x[0], even);
    Surrogate spike = new KnownModel(x -> x[0] + (x[0] == even[7][0] ? 1 : 0), 0.01);

    assertThat(error(study, spike, List.of()).factor()).isGreaterThan(3);
    assertThat(error(study, new KnownModel(x -> x[0] + 0.01, 0.01), List.of()).factor())
        .isLessThan(2);
  }
}
