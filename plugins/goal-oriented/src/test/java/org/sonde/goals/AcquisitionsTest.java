package org.sonde.goals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Stencil;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.goals.relaxed.RelaxedGp;
import org.sonde.numerics.Normal;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class AcquisitionsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Problem MINIMUM = Cases.problem(Goal.Kind.MINIMIZE);
  private static final double[][] DESIGN = Cases.points(9, 1);
  private static final double[][] PROBES = Cases.points(32, 2);

  private static double wave(double[] x) {
    return Math.sin(4 * x[0]) + x[1] * x[1];
  }

  private static Posterior model(String output, double noise, ToDoubleFunction<double[]> function) {
    return Cases.fitted(Cases.plain(MINIMUM, noise), Cases.observe(output, DESIGN, function));
  }

  private static Map<String, Posterior> models() {
    return Map.of(
        "y",
        model("y", 0, AcquisitionsTest::wave),
        "c",
        model("c", 0, x -> Math.cos(3 * x[1]) + x[0]));
  }

  private static Score score(
      String name, Problem problem, Map<String, Posterior> posteriors, Site... pending) {
    return acquisition(name, new RecordingSetup(problem))
        .prepare(new Situation(problem, posteriors, List.of(pending), 0, new SplittableRandom(1)));
  }

  private static Acquisition acquisition(String name, Setup setup) {
    return switch (name) {
      case "ei" -> new ExpectedImprovement().create(new NoOptions(), setup);
      case "ucb" -> new ConfidenceBound().create(new ConfidenceBound.Options(2), setup);
      default -> new Straddle().create(new Straddle.Options(1.96), setup);
    };
  }

  private static boolean sloping(Score score, double[] point) {
    return Arrays.stream(Stencil.gradient(score.at(Stencil.around(point))))
        .anyMatch(slope -> Math.abs(slope) > 1e-5);
  }

  /** E max(0, best − Y) by the midpoint rule. */
  private static double improvement(double best, double mean, double variance) {
    return IntStream.range(0, 20_000)
        .mapToDouble(i -> (i + 0.5) / 1000 - 10)
        .map(z -> Math.max(0, best - mean - Math.sqrt(variance) * z) * Normal.density(z) / 1000)
        .sum();
  }

  @Test
  void logImprovementMatchesItsTable() throws IOException {
    for (double[] row : Cases.table("log-expected-improvement.csv")) {
      assertThat(NormalTails.logImprovement(row[0]))
          .isCloseTo(row[1], within(1e-13 * Math.abs(row[1])));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1000, -30, -5, 0, 2, 50})
  void tailsHaveTheRightSlopes(double z) {
    double[] at = {z};
    Differences.assertGradient(
        new double[] {NormalTails.improvementSlope(z)},
        x -> NormalTails.logImprovement(x[0]),
        at,
        1e-7);
    Differences.assertGradient(
        new double[] {NormalTails.cdfSlope(z)}, x -> NormalTails.logCdf(x[0]), at, 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ei", "ucb", "straddle"})
  void gradientsMatchDifferences(String name) {
    List<Problem> problems =
        name.equals("straddle")
            ? List.of(Cases.problem(Goal.Kind.EXCURSION))
            : List.of(
                MINIMUM,
                Cases.problem(Goal.Kind.MAXIMIZE, new Goal.Constraint("c", 0, INFINITY)),
                Cases.problem(Goal.Kind.MINIMIZE, new Goal.Constraint("c", -0.5, 0.7)),
                Cases.problem(Goal.Kind.MINIMIZE, new Goal.Constraint("c", -INFINITY, -3)));
    for (Problem problem : problems) {
      Score score = score(name, problem, models());
      Score height = score.logarithm().orElse(score);
      // Where a constraint flattens the score, differences are only rounding.
      assertThat(Arrays.stream(PROBES).filter(point -> sloping(height, point)))
          .hasSizeGreaterThan(PROBES.length / 2)
          .allSatisfy(point -> Differences.assertGradient(height, point, 1e-5));
    }
  }

  @Test
  void constrainedImprovementIsOnTheBestFeasibleRun() {
    Map<String, Posterior> models =
        Map.of(
            "y",
            model("y", 0, AcquisitionsTest::wave),
            "c",
            model("c", 0, x -> Math.sin(4 * x[0])));
    Problem problem =
        Cases.problem(
            Goal.Kind.MINIMIZE,
            new Goal.Constraint("c", 0, INFINITY),
            new Goal.Constraint("c", -INFINITY, 1.2));
    double best =
        Arrays.stream(DESIGN)
            .filter(x -> Math.sin(4 * x[0]) >= 0)
            .mapToDouble(AcquisitionsTest::wave)
            .min()
            .orElseThrow();
    Prediction y = Objects.requireNonNull(models.get("y")).predict(PROBES);
    Prediction c = Objects.requireNonNull(models.get("c")).predict(PROBES);
    double[] expected = new double[PROBES.length];
    Arrays.setAll(
        expected,
        i -> {
          double sd = Math.sqrt(c.variances()[i]);
          double chance = Normal.cdf((1.2 - c.means()[i]) / sd) - Normal.cdf(-c.means()[i] / sd);
          return chance * improvement(best, y.means()[i], y.variances()[i]);
        });
    assertThat(score("ei", problem, models).at(PROBES)).containsExactly(expected, within(1e-6));
  }

  @Test
  void withNoiseTheBestIsAPosteriorMean() {
    Posterior noisy = model("y", 0.2, AcquisitionsTest::wave);
    double best = Arrays.stream(noisy.means(DESIGN)).min().orElseThrow();
    Prediction y = noisy.predict(PROBES);
    double[] expected = new double[PROBES.length];
    Arrays.setAll(expected, i -> improvement(best, y.means()[i], y.variances()[i]));
    assertThat(score("ei", MINIMUM, Map.of("y", noisy)).at(PROBES))
        .containsExactly(expected, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ei", "ucb"})
  void maximisingIsMinimisingTheNegative(String name) {
    Score up =
        score(name, Cases.problem(Goal.Kind.MAXIMIZE), Map.of("y", model("y", 0, x -> -wave(x))));
    assertThat(up.at(PROBES))
        .containsExactly(score(name, MINIMUM, models()).at(PROBES), within(1e-9));
  }

  @Test
  void aPendingRunPromisesNothingMore() {
    Joint model = (Joint) model("y", 0, x -> x[0] + x[1]);
    double[][] corner = {{-1, -1}};
    Site pending = new Site(corner[0], 0);
    double before = score("ei", MINIMUM, Map.of("y", model)).at(corner)[0];
    double after =
        score("ei", MINIMUM, Map.of("y", model.given(List.of(pending))), pending).at(corner)[0];
    assertThat(before).isGreaterThan(0.1);
    assertThat(after).isLessThan(1e-4);
  }

  @Test
  void aRelaxedModelStillResolvesTheBestFeasibleRun() {
    Problem problem = Cases.problem(Goal.Kind.MINIMIZE, new Goal.Constraint("c", 1.6, INFINITY));
    double[][] design = Cases.points(40, 3);
    ToDoubleFunction<double[]> bounded = x -> Math.sqrt(Math.log1p(Cases.steep(x)));
    List<Run> runs =
        Arrays.stream(design)
            .map(
                x ->
                    new Run(
                        1,
                        0,
                        Run.Purpose.TRAINING,
                        new Site(x, 0),
                        x,
                        Run.Status.OK,
                        Map.of("y", Cases.steep(x), "c", bounded.applyAsDouble(x)),
                        1,
                        0,
                        ""))
            .toList();
    TrainingData data = new TrainingData(problem, "y", runs);
    Surrogate relaxed = Cases.relaxed(problem, RelaxedGp.Heuristic.CONCENTRATION);
    Posterior y =
        relaxed.condition(
            data.observations(), relaxed.train(data, Parameters.NONE, new SplittableRandom(1)));
    Posterior c = Cases.fitted(Cases.plain(problem, 0), Cases.observe("c", design, bounded));
    Incumbent incumbent =
        Incumbent.of(
            new Situation(problem, Map.of("y", y, "c", c), List.of(), 0, new SplittableRandom(1)));
    double[][] best = {incumbent.ranked().get(0).point()};
    double value = Cases.steep(best[0]);
    Posterior blind = Cases.fitted(relaxed, data.observations());
    assertThat(Math.abs(blind.means(best)[0] - value)).isGreaterThan(0.1 * value);
    assertThat(y.means(best)[0]).isCloseTo(value, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ei", "ucb", "straddle"})
  void refusesAGoalThatItCannotServe(String name) {
    RecordingSetup setup = new RecordingSetup(Problems.box(2));
    acquisition(name, setup);
    assertThat(setup.faults()).singleElement().asString().contains(name, "set goal");
  }
}
