package org.sonde.multilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.api.Either;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Nested;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;
import org.sonde.kriging.kernel.MaternKernel;
import org.sonde.kriging.process.Settings;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class SurrogatesTest {
  private static final Problem LINE = Problems.box(1, 1, 10);
  private static final Setup SETUP = new RecordingSetup(LINE);
  private static final double[][] CHEAP = LINE.domain().spread(32, new SplittableRandom(1));
  private static final double[][] PROBES = LINE.domain().spread(64, new SplittableRandom(2));
  private static final List<Kernel> KERNEL = List.of(MaternKernel.plain(LINE.domain()));
  private static final Either<Settings.Noise, Double> EXACT = Either.ofFirst(Settings.Noise.NONE);
  private static final IncrementsSurrogate.Options INCREMENTS =
      new IncrementsSurrogate.Options(
          KERNEL,
          Settings.TrendKind.ZERO,
          EXACT,
          Optional.empty(),
          Settings.Criterion.MAP,
          Optional.empty());

  private static Surrogate named(String name) {
    return switch (name) {
      case "co-kriging" ->
          new CoKriging()
              .create(
                  new CoKriging.Options(
                      KERNEL,
                      Settings.TrendKind.CONSTANT,
                      Either.ofFirst(Settings.Noise.AUTO),
                      Optional.empty(),
                      Settings.Criterion.MAP,
                      Optional.empty(),
                      Optional.empty()),
                  SETUP);
      case "increments" -> new IncrementsSurrogate().create(INCREMENTS, SETUP);
      case "nargp" ->
          new Nargp()
              .create(
                  new Nargp.Options(
                      KERNEL,
                      Settings.TrendKind.CONSTANT,
                      EXACT,
                      Optional.empty(),
                      Settings.Criterion.MAP,
                      Optional.empty()),
                  SETUP);
      default ->
          new RecursiveCoKriging()
              .create(
                  new RecursiveCoKriging.Options(
                      KERNEL,
                      Settings.TrendKind.CONSTANT,
                      EXACT,
                      Optional.empty(),
                      Settings.Criterion.MAP,
                      Optional.empty(),
                      1),
                  SETUP);
    };
  }

  static Stream<String> names() {
    return Stream.of("co-kriging", "increments", "recursive-co-kriging", "nargp");
  }

  private static double cheap(double[] x) {
    return Math.sin(8 * x[0]);
  }

  private static double shifted(double[] x) {
    return cheap(x) + 0.3 * x[0];
  }

  private static Levelled fitted(
      String name, double[][] topPoints, ToDoubleFunction<double[]> top) {
    Observations data =
        Problems.observe(topPoints, 1, top)
            .followedBy(Problems.observe(CHEAP, 0, SurrogatesTest::cheap));
    Surrogate surrogate = named(name);
    return (Levelled)
        surrogate.condition(data, surrogate.fit(data, Parameters.NONE, new SplittableRandom(3)));
  }

  private static double error(Posterior posterior, ToDoubleFunction<double[]> truth) {
    return Math.sqrt(
        Points.squaredDistance(
                posterior.means(PROBES), Arrays.stream(PROBES).mapToDouble(truth).toArray())
            / PROBES.length);
  }

  @ParameterizedTest
  @MethodSource("names")
  void cheapRunsSupplyWhatFewDearOnesCannot(String name) {
    Levelled posterior = fitted(name, Arrays.copyOf(CHEAP, 8), SurrogatesTest::shifted);
    assertThat(error(posterior, SurrogatesTest::shifted)).isLessThan(0.05);
    assertThat(posterior.warnings()).isEmpty();

    assertThat(posterior.leaveOneOut().means())
        .containsExactly(posterior.observations().atLevel(1).values(), within(0.4));
  }

  @ParameterizedTest
  @MethodSource("names")
  void levelsThatShareNoPointAreFittedAndNeverPairedByRow(String name) {
    Levelled posterior =
        fitted(name, LINE.domain().spread(8, new SplittableRandom(5)), SurrogatesTest::shifted);
    assertThat(error(posterior, SurrogatesTest::shifted)).isLessThan(0.1);
    assertThat(
            posterior
                .warnings()
                .toString()
                .contains("'level1' has no value of 'y' at 8 of the points"))
        .isEqualTo(posterior instanceof Nested);
  }

  @ParameterizedTest
  @MethodSource("names")
  void almostNoTopRunsGiveWideBandsAndAWarning(String name) {
    ToDoubleFunction<double[]> top = x -> cheap(x) + 0.4 * Math.cos(3 * x[0]);
    for (int runs = 0; runs <= 2; runs++) {
      Levelled posterior = fitted(name, Arrays.copyOf(CHEAP, runs), top);
      Prediction prediction = posterior.predict(PROBES);
      assertThat(posterior.warnings()).anyMatch(warning -> warning.contains("top-level run"));
      assertThat(
              IntStream.range(0, 64)
                  .filter(
                      i ->
                          Math.abs(prediction.means()[i] - top.applyAsDouble(PROBES[i]))
                              < 2 * Math.sqrt(prediction.variances()[i]))
                  .count())
          .as("%d runs", runs)
          .isGreaterThan(40);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void covariancesAgreeWithVariances(String name) {
    Levelled posterior = fitted(name, Arrays.copyOf(CHEAP, 5), SurrogatesTest::shifted);
    double[][] at = {PROBES[7]};
    assertThat(posterior.covariancesWith(at).at(at)[0])
        .isCloseTo(posterior.predict(at).variances()[0], withinPercentage(1));
    assertThat(posterior.covariancesWith(at, 0).at(at)[0])
        .isCloseTo(posterior.covarianceWithTop(at, 0)[0], withinPercentage(1));
    assertThat(
            posterior
                .given(List.of(new Site(at[0], 0), new Site(at[0], 1)))
                .predict(at)
                .variances()[0])
        .isLessThan(posterior.noise(at)[0] + 1e-3 * posterior.predict(at).variances()[0]);
  }

  @Test
  void aMiddleLevelLeavesOutRunsThatOnlyPartnerDearerOnes() {
    Surrogate surrogate =
        RecursiveSurrogate.of(
            INCREMENTS,
            new RecordingSetup(Problems.box(1, 1, 4, 16)),
            IncrementsPosterior.class,
            LinearLevelFitter::increment);
    double[][] dear = Arrays.copyOf(PROBES, 3);
    Observations data =
        Problems.observe(CHEAP, 0, SurrogatesTest::cheap)
            .followedBy(
                Problems.observe(
                    Points.concat(dear, Arrays.copyOf(CHEAP, 8)), 1, SurrogatesTest::shifted))
            .followedBy(Problems.observe(dear, 2, SurrogatesTest::shifted));
    Levelled posterior =
        (Levelled)
            surrogate.condition(
                data, surrogate.fit(data, Parameters.NONE, new SplittableRandom(3)));
    double[] held = posterior.level(1).leaveOneOut().means();
    assertThat(held).containsExactly(data.atLevel(1).values(), within(0.4));
    assertThat(Arrays.copyOf(held, dear.length))
        .containsExactly(posterior.level(1).means(dear), within(1e-9));
  }

  @Test
  void aPolynomialFactorAndANonlinearLinkAreLearned() {
    ToDoubleFunction<double[]> tilted = x -> (2 + x[0]) * cheap(x);
    assertThat(error(fitted("recursive-co-kriging", Arrays.copyOf(CHEAP, 7), tilted), tilted))
        .isLessThan(0.05);
    ToDoubleFunction<double[]> squared = x -> cheap(x) * cheap(x);
    assertThat(error(fitted("nargp", Arrays.copyOf(CHEAP, 12), squared), squared))
        .isLessThan(0.2 * error(fitted("co-kriging", Arrays.copyOf(CHEAP, 12), squared), squared));
  }

  static Stream<Kernel> kernels() {
    return Stream.of(
        new AutoregressiveKernel(KERNEL.get(0)),
        new KernelWithLinearTerm(
            MaternKernel.plain(Problems.box(2).domain()), Problems.box(2).domain()));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void composedKernelsHaveTheRightGradients(Kernel kernel) {
    double[][] points = Problems.box(2).domain().spread(5, new SplittableRandom(1));
    double[] weights = {1, -2, 0.5, 3, 1};
    double[] values = Arrays.copyOf(new double[] {-0.3, 0.2, 0.1, -0.5}, kernel.free().size());
    double[] x = {0.2, -0.4};
    java.util.function.ToDoubleBiFunction<double[], double[]> sum =
        (parameters, point) -> {
          double[] row = new double[5];
          kernel.at(parameters).against(points).fill(point, 5, row);
          return Lanes.dot(row, weights);
        };
    double[] inParameters = new double[values.length];
    double[] inPoint = new double[2];
    kernel.at(values).against(points).addParameterGradient(x, 5, weights, inParameters);
    kernel.at(values).against(points).addPointGradient(x, 5, weights, inPoint);
    Differences.assertGradient(inParameters, other -> sum.applyAsDouble(other, x), values, 1e-7);
    Differences.assertGradient(inPoint, other -> sum.applyAsDouble(values, other), x, 1e-7);
  }

  @Test
  void aRoughCorrectionIsWidenedAtMostFiveTimes() {
    Surrogate tilted =
        new CoKriging()
            .create(
                new CoKriging.Options(
                    List.of(
                        KERNEL.get(0),
                        new KernelWithLinearTerm(KERNEL.get(0), Problems.box(2).domain())),
                    Settings.TrendKind.CONSTANT,
                    EXACT,
                    Optional.empty(),
                    Settings.Criterion.MAP,
                    Optional.empty(),
                    Optional.empty()),
                SETUP);
    Observations data =
        Problems.observe(Arrays.copyOf(CHEAP, 2), 1, SurrogatesTest::shifted)
            .followedBy(Problems.observe(CHEAP, 0, SurrogatesTest::cheap));
    assertThat(tilted.fit(data, Parameters.NONE, new SplittableRandom(1)).get("_widening")[1])
        .isEqualTo(5);
  }
}
