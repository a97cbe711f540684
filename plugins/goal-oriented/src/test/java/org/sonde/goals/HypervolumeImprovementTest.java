package org.sonde.goals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.api.NoOptions;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;
import org.sonde.goals.LogHypervolumeImprovement.Loss;
import org.sonde.numerics.Normal;
import org.sonde.numerics.ParetoFront;
import org.sonde.numerics.Points;
import org.sonde.numerics.ScrambledSobol;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class HypervolumeImprovementTest {
  private static final double[][] ORIGIN = {{0, 0}};

  /** A belief that is written out, of an output that was run at some points. */
  private record Belief(
      ToDoubleFunction<double[]> mean, ToDoubleFunction<double[]> sd, double[][] runs)
      implements Posterior {
    @Override
    public Observations observations() {
      return Cases.observe("y", runs, mean);
    }

    @Override
    public Prediction predict(double[][] points) {
      return new Prediction(
          Arrays.stream(points).mapToDouble(mean).toArray(),
          Arrays.stream(points).mapToDouble(sd).map(value -> value * value).toArray());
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
      return predict(runs);
    }
  }

  /** Points of the unit sphere, of which none dominates another. */
  private static double[][] sphere(int count, int objectives) {
    SplittableRandom random = new SplittableRandom(objectives);
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] point = random.doubles(objectives).toArray();
      double length = Math.sqrt(Points.squaredDistance(point, new double[objectives]));
      points[i] = Arrays.stream(point).map(value -> value / length).toArray();
    }
    return points;
  }

  /** At the origin each loss has this mean and deviation. Every other one is a maximised output. */
  private static List<Loss> losses(
      int count, double mean, double sd, double floor, double horizon) {
    return IntStream.range(0, count)
        .mapToObj(
            k -> {
              double sign = k % 2 == 0 ? 1 : -1;
              Belief belief =
                  new Belief(
                      x -> sign * (mean + 0.1 * Math.sin(x[k % 2] * (k + 1))),
                      x -> sd * Math.exp(x[0] - k * x[1]),
                      ORIGIN);
              return new Loss(belief, Transform.NONE, sign, floor, 1.1, horizon, 0.25);
            })
        .toList();
  }

  private static double added(double[][] front, double[] point, double reference) {
    double[] corner = Arrays.stream(point).map(unused -> reference).toArray();
    return ParetoFront.of(Points.concat(front, new double[][] {point})).hypervolume(corner)
        - ParetoFront.of(front).hypervolume(corner);
  }

  @Test
  void itIsTheMeanOfWhatDrawnOutputsAdd() {
    for (int count = 1; count <= 6; count++) {
      double[][] front = sphere(6, count);
      ScrambledSobol draws = new ScrambledSobol(count, new SplittableRandom(1));
      double sum = 0;
      for (int i = 0; i < 4096; i++) {
        sum +=
            added(
                front,
                Arrays.stream(draws.next()).map(u -> 0.5 + 0.25 * Normal.quantile(u)).toArray(),
                1.1);
      }
      Score log = LogHypervolumeImprovement.over(front, losses(count, 0.5, 0.25, 1, 1.1));
      assertThat(Math.exp(log.at(ORIGIN)[0]))
          .as("with %s objectives", count)
          .isCloseTo(sum / 4096, withinPercentage(1));
    }
  }

  @Test
  void onALogScaleItIsStillInTheOutputsUnits() {
    double[][] front = sphere(150, 2);
    double[][] mirrored =
        Arrays.stream(front).map(p -> new double[] {p[0], p[1] - 2}).toArray(double[][]::new);
    ScrambledSobol draws = new ScrambledSobol(2, new SplittableRandom(1));
    double sum = 0;
    for (int i = 0; i < 2048; i++) {
      double[] z = Arrays.stream(draws.next()).map(Normal::quantile).toArray();
      sum +=
          added(
              front,
              new double[] {Math.exp(-0.7 + 0.5 * z[0]), 2 - Math.exp(0.3 + 0.15 * z[1])},
              1.1);
    }
    List<Loss> losses =
        List.of(
            new Loss(new Belief(x -> -0.7, x -> 0.5, ORIGIN), Transform.LOG, 1, 1, 1.1, 1.1, 1),
            new Loss(new Belief(x -> 0.3, x -> 0.15, ORIGIN), Transform.LOG, -1, 1, -0.9, -0.9, 1));

    assertThat(Math.exp(LogHypervolumeImprovement.over(mirrored, losses).at(ORIGIN)[0]))
        .isCloseTo(sum / 2048, withinPercentage(1));
  }

  @Test
  void withoutDoubtItIsWhatTheMeansAdd() {
    for (int count = 2; count <= 6; count++) {
      double[][] front = sphere(30, count);
      double[] means = new double[count];
      Arrays.fill(means, 0.3);
      Score log = LogHypervolumeImprovement.over(front, losses(count, 0.3, 0, 1, 1.1));
      assertThat(Math.exp(log.at(ORIGIN)[0])).isCloseTo(added(front, means, 1.1), within(1e-12));
    }
  }

  @Test
  void itHasAGradientEvenWhereItUnderflowsOrNoRunBeatsTheReference() {
    double[][] beyond = {{2, 3, 2}};
    for (double[][] front : List.of(sphere(12, 3), beyond)) {
      for (double[] belief : new double[][] {{0.5, 0.2}, {0.3, 0.01}, {0.9, 0.002}, {4, 0.01}}) {
        Score log = LogHypervolumeImprovement.over(front, losses(3, belief[0], belief[1], 0.01, 2));
        assertThat(log.at(ORIGIN)[0]).isFinite();
        Differences.assertGradient(log, new double[] {0.1, -0.2}, 1e-4);
      }
    }
  }

  @Test
  void aFrontWithTooManyBoxesIsRoundedAndNeverOpensAGap() {
    double[][] front = sphere(60, 4);
    List<Loss> losses = losses(4, 0.4, 0.1, 1, 1.1);
    double exact = LogHypervolumeImprovement.over(front, losses).at(ORIGIN)[0];

    assertThat(LogHypervolumeImprovement.over(front, losses, 150).at(ORIGIN)[0])
        .isLessThan(exact)
        .isGreaterThan(exact - 2);
  }

  /** Minimises y and maximises z, where c stays below 0. */
  private static Score score(
      Map<String, Posterior> posteriors, OptionalDouble worstY, Site... pending) {
    List<Goal.Constraint> bounds = new ArrayList<>();
    if (posteriors.containsKey("c")) {
      bounds.add(new Goal.Constraint("c", Double.NEGATIVE_INFINITY, 0));
    }
    Problem problem =
        Problems.box(2)
            .with(
                Goal.of(
                    "y",
                    List.of(new Goal.Objective("y", false, worstY), new Goal.Objective("z", true)),
                    List.of(),
                    bounds));
    return new HypervolumeImprovement()
        .create(new NoOptions(), new RecordingSetup(problem))
        .prepare(new Situation(problem, posteriors, List.of(pending), 0, new SplittableRandom(1)));
  }

  private static double at(Score score, double... point) {
    return score.at(new double[][] {point})[0];
  }

  @Test
  void infeasibleRunsLeaveAGapAndPendingOnesFillIt() {
    double[][] runs = {{-1, -1}, {0, 1}, {1, -1}};
    Posterior line = new Belief(x -> x[0], x -> 1e-9, runs);
    Map<String, Posterior> beliefs =
        Map.of("y", line, "z", line, "c", new Belief(x -> x[1], x -> 0.1, runs));
    Score score = score(beliefs, OptionalDouble.empty());

    assertThat(at(score, 0, -1)).isCloseTo(1, within(1e-6));
    assertThat(at(score, 0, 0)).isCloseTo(0.5, within(1e-6));
    assertThat(
            at(score(beliefs, OptionalDouble.empty(), new Site(new double[] {0, -1}, 0)), 0, -0.9))
        .isLessThan(1e-6);
  }

  @Test
  void aPieceFarBeyondTheFrontCountsUnlessTheUserRuledItOut() {
    double[][] runs = {{-1, 0}, {-0.9, 0}};
    Posterior line = new Belief(x -> x[0], x -> 1e-9, runs);
    Map<String, Posterior> beliefs = Map.of("y", line, "z", line);
    Score open = score(beliefs, OptionalDouble.empty());

    assertThat(at(open, 0.2, 0)).isGreaterThan(at(open, -0.95, 0));
    assertThat(at(score(beliefs, OptionalDouble.of(0)), 0.2, 0)).isZero();
  }

  @Test
  void aBestValueThatRunsShareIsAFloorUnlessTheEmulatorIsSureOfABetterOne() {
    double[][] one = {{-1, 0}, {1, 0}};
    double[][] shared = {{-1, 0}, {-1, 0.5}, {1, 0}};
    double[][] stepShort = {{0, 0}, {0, 0.5}, {1, 0}};
    double[] scores =
        List.of(one, shared, stepShort).stream()
            .map(
                runs ->
                    Map.<String, Posterior>of(
                        "y",
                        new Belief(x -> x[0], x -> 0.1, runs),
                        "z",
                        new Belief(x -> Math.max(0, x[0]), x -> 1e-9, runs)))
            .mapToDouble(beliefs -> at(score(beliefs, OptionalDouble.empty()), -1, -1))
            .toArray();

    assertThat(scores[1]).isLessThan(1e-3 * scores[0]);
    assertThat(scores[2]).isCloseTo(0.3, within(1e-3));
  }
}
