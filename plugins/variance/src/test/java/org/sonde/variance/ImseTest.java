package org.sonde.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.api.Either;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.MaternKernel;
import org.sonde.kriging.process.Settings;
import org.sonde.numerics.Points;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class ImseTest {
  private static final Problem BOX = Problems.box(2);
  private static final double[][] DESIGN = BOX.domain().spread(14, new SplittableRandom(3));
  private static final double[][] NODES = BOX.domain().spread(32_768, new SplittableRandom(4));
  private static final double[] CANDIDATE = {0.37, -0.71};

  static Stream<Arguments> methods() {
    return Arrays.stream(ImseAcquisition.Method.values())
        .flatMap(
            method ->
                Arrays.stream(Settings.TrendKind.values())
                    .map(trend -> Arguments.of(method, trend)));
  }

  private static Score score(ImseAcquisition.Method method, Posterior posterior) {
    return Models.imse(new RecordingSetup(BOX), method, 0)
        .prepare(Models.situation(BOX, posterior));
  }

  private static Kriging posterior(Settings.TrendKind trend, double noise, double[][] design) {
    return Models.posterior(
        Models.gp(BOX, Models.kernel(BOX, 2.5, Form.PRODUCT, 0.4), trend, noise), design);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void isTheFallInAverageVarianceWithTheRightGradient(
      ImseAcquisition.Method method, Settings.TrendKind trend) {
    Kriging posterior = posterior(trend, 1e-3, DESIGN);
    double fall =
        Models.meanVariance(posterior, NODES)
            - Models.meanVariance(posterior.given(List.of(new Site(CANDIDATE, 0))), NODES);
    boolean rough = method == ImseAcquisition.Method.LAPLACE;
    Score score = score(method, posterior);
    if (!rough) {
      assertThat(score.at(new double[][] {CANDIDATE})[0]).isCloseTo(fall, withinPercentage(1));
    }
    Differences.assertGradient(score, CANDIDATE, rough ? 1e-2 : 1e-5);
  }

  @Test
  void aReplicateGainsWhatPoolingOneMoreRunDoes() {
    Kriging posterior = posterior(Settings.TrendKind.CONSTANT, 0.2, DESIGN);
    Kriging replicated =
        posterior(
            Settings.TrendKind.CONSTANT, 0.2, Points.concat(DESIGN, new double[][] {DESIGN[4]}));
    Score score = score(ImseAcquisition.Method.CLOSED_FORM, posterior);
    assertThat(replicated.sites()).hasSameDimensionsAs(DESIGN);
    assertThat(score.hints()).isDeepEqualTo(DESIGN);
    assertThat(score.at(new double[][] {DESIGN[4]})[0])
        .isCloseTo(
            Models.meanVariance(posterior, NODES) - Models.meanVariance(replicated, NODES),
            withinPercentage(0.1));
  }

  @Test
  void autoStaysAccurateOnADenseDesign() {
    Kriging posterior =
        Models.posterior(
            Models.gp(
                BOX,
                Models.kernel(BOX, Double.POSITIVE_INFINITY, Form.PRODUCT, 0.07),
                Settings.TrendKind.ZERO,
                1e-4),
            BOX.domain().spread(520, new SplittableRandom(1)));
    double[][] candidates = Arrays.copyOf(NODES, 20);
    double[] exact = score(ImseAcquisition.Method.CLOSED_FORM, posterior).at(candidates);
    assertThat(AutoMethod.choose(posterior, Models.situation(BOX, posterior)))
        .isInstanceOf(Hilbert.class);
    assertThat(score(ImseAcquisition.Method.AUTO, posterior).at(candidates))
        .containsExactly(exact, within(0.01 * Arrays.stream(exact).max().orElseThrow()));
  }

  @Test
  void gammaKeepsTheDesignQuasiUniform() {
    double gamma = 0.8;
    double[][] grid =
        IntStream.range(0, 41 * 41)
            .mapToObj(i -> new double[] {i % 41 / 20.0 - 1, Math.floorDiv(i, 41) / 20.0 - 1})
            .toArray(double[][]::new);
    // Unequal lengths make plain IMSE crowd its points along one input.
    Kernel kernel =
        new MaternKernel()
            .create(
                new MaternKernel.Options(
                    Either.ofFirst(1.5),
                    Form.ANISOTROPIC,
                    Optional.of(List.of(0.1, 30.0)),
                    Optional.of(1.0)),
                new RecordingSetup(BOX));
    Surrogate gp = Models.gp(BOX, kernel, Settings.TrendKind.ZERO, 0);
    DoubleUnaryOperator worstRatio =
        share -> {
          double[][] design = {{-0.5, -0.5}, {0.5, 0.5}};
          double worst = 0;
          while (design.length < 24) {
            double[] scores =
                Models.imse(new RecordingSetup(BOX), ImseAcquisition.Method.AUTO, share)
                    .prepare(Models.situation(BOX, Models.posterior(gp, design)))
                    .at(grid);
            double[][] grown =
                Points.concat(
                    design,
                    new double[][] {
                      grid[
                          IntStream.range(0, grid.length)
                              .boxed()
                              .max(Comparator.comparingDouble(i -> scores[i]))
                              .orElseThrow()]
                    });
            double fill =
                Arrays.stream(grid)
                    .mapToDouble(x -> Points.distanceToNearest(x, grown))
                    .max()
                    .orElseThrow();
            double separation =
                IntStream.range(1, grown.length)
                        .mapToDouble(
                            i -> Points.distanceToNearest(grown[i], Arrays.copyOf(grown, i)))
                        .min()
                        .orElseThrow()
                    / 2;
            worst = Math.max(worst, fill / separation);
            design = grown;
          }
          return worst;
        };
    assertThat(worstRatio.applyAsDouble(gamma)).isLessThanOrEqualTo(2 / gamma);
    assertThat(worstRatio.applyAsDouble(0)).isGreaterThan(2 / gamma);
  }

  @Test
  void refusesWhatAMethodCannotDo() {
    RecordingSetup wide = new RecordingSetup(Problems.box(10));
    Models.imse(wide, ImseAcquisition.Method.HILBERT, 0);
    assertThat(wide.faults()).singleElement().asString().contains("8^10");
    Surrogate rough =
        Models.gp(BOX, Models.kernel(BOX, 0.5, Form.ANISOTROPIC, 1), Settings.TrendKind.ZERO, 0);
    assertThat(
            Models.imse(new RecordingSetup(BOX), ImseAcquisition.Method.LAPLACE, 0)
                .objection(rough))
        .isPresent();
    assertThat(
            Models.imse(new RecordingSetup(BOX), ImseAcquisition.Method.CLOSED_FORM, 0)
                .objection(rough))
        .isPresent();
    assertThat(
            Models.imse(new RecordingSetup(BOX), ImseAcquisition.Method.HILBERT, 0)
                .objection(rough))
        .isEmpty();
  }

  @Test
  void laplaceIsExactForAGaussianBumpFarFromTheRuns() {
    Kriging posterior =
        Models.posterior(
            Models.gp(
                BOX,
                Models.kernel(BOX, Double.POSITIVE_INFINITY, Form.PRODUCT, 0.1),
                Settings.TrendKind.ZERO,
                0),
            new double[][] {{-1, -1}});
    assertThat(score(ImseAcquisition.Method.LAPLACE, posterior).at(new double[][] {{0, 0}})[0])
        .isCloseTo(Math.PI * 0.01 / 4, withinPercentage(1e-3));
  }

  @Test
  void adaptFavoursWhereTheOutputIsHard() {
    Surrogate gp =
        Models.gp(BOX, Models.kernel(BOX, 2.5, Form.PRODUCT, 0.4), Settings.TrendKind.ZERO, 0);
    Observations data =
        Problems.observe(
            Arrays.copyOf(NODES, 64), 0, x -> x[0] > 0 ? Math.sin(20 * x[0] * x[1]) : 0);
    Score weight =
        LocalScale.of(
                gp.condition(data, gp.fit(data, Parameters.NONE, new SplittableRandom(1))), BOX)
            .apply(points -> Arrays.stream(points).mapToDouble(x -> 2 + x[1]).toArray());
    double[] weights = weight.at(new double[][] {{-0.6, 0.5}, {0.6, 0.5}});
    assertThat(weights[1]).isGreaterThan(1.3 * weights[0]);
    Differences.assertGradient(weight, CANDIDATE, 1e-6);
  }
}
