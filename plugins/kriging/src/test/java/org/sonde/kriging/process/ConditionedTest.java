package org.sonde.kriging.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.LinearSmoother;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.problem.Site;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;
import org.sonde.numerics.algebra.Cholesky;
import org.sonde.numerics.algebra.Matrix;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;

class ConditionedTest {
  private static final double[][] PROBES = Fixtures.points(7, 77);

  private record Model(
      GaussianProcess process, Observations data, Parameters parameters, Conditioned posterior) {
    static Model of(Settings.TrendKind trend) {
      GaussianProcess process =
          new GaussianProcess(
              Fixtures.settings(2, trend, Settings.Noise.ESTIMATE, 0, Settings.Criterion.MAP));
      Observations data = Fixtures.levelled(2);
      Parameters parameters = process.fit(data, Parameters.NONE, new SplittableRandom(1));
      return new Model(process, data, parameters, process.condition(data, parameters));
    }
  }

  @ParameterizedTest
  @EnumSource
  void gradientsMatchDifferences(Settings.TrendKind trend) {
    Conditioned posterior = Model.of(trend).posterior;
    double[] x = {0.31, -0.62};
    Slope slope = posterior.slope(x, 1);
    Differences.assertGradient(
        slope.meanGradient(), other -> posterior.means(new double[][] {other}, 1)[0], x, 1e-6);
    Differences.assertGradient(
        slope.varianceGradient(),
        other -> posterior.predict(new double[][] {other}, 1).variances()[0],
        x,
        1e-6);
    Covariances covariances = new CovarianceExpansion(posterior, 0).covariancesWith(PROBES, 1);
    double[] weights = {1, -2, 3, 0.5, 1, 1, -1};
    Differences.assertGradient(
        covariances.gradient(x, weights),
        other -> Lanes.dot(weights, covariances.at(new double[][] {other})),
        x,
        1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"ZERO", "CONSTANT"})
  void theKrigingWeightsGiveTheMeansWithAndWithoutARun(Settings.TrendKind trend) {
    Model model = Model.of(trend);
    LevelPosterior posterior = new LevelPosterior(model.posterior, 1);
    LinearSmoother smoother = posterior.capability(LinearSmoother.class).orElseThrow();
    double[] values = model.data.values();
    // The first level has 23 runs, and this one of the second has no replicate.
    int left = 23 + 7;

    assertThat(new Matrix(PROBES.length, values.length, smoother.weights(PROBES)).times(values))
        .containsExactly(posterior.means(PROBES), within(1e-8));
    assertThat(Lanes.dot(smoother.weightsWithout(new int[] {left}), values))
        .isCloseTo(posterior.leaveOneOut().means()[7], within(1e-8));
  }

  @ParameterizedTest
  @EnumSource
  void aPendingRunRemovesTheVarianceThatItsCovarianceSays(Settings.TrendKind trend) {
    Conditioned posterior = Model.of(trend).posterior;
    double[][] run = {PROBES[0]};
    double[] covariances = new CovarianceExpansion(posterior, 0).covariancesWith(PROBES, 1).at(run);
    double total = posterior.predict(run, 0).variances()[0] + posterior.noise(run, 0)[0];
    Prediction before = posterior.predict(PROBES, 1);
    Prediction after = posterior.given(List.of(new Site(run[0], 0))).predict(PROBES, 1);
    assertThat(after.means()).containsExactly(before.means(), within(1e-9));
    assertThat(after.variances())
        .containsExactly(
            IntStream.range(0, 7)
                .mapToDouble(i -> before.variances()[i] - covariances[i] * covariances[i] / total)
                .toArray(),
            within(1e-9));
    assertThat(posterior.covarianceOfLevels(run, 0, 1)[0]).isCloseTo(covariances[0], within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void updatingEqualsConditioningAgain(Settings.TrendKind trend) {
    Model model = Model.of(trend);
    int kept = model.data.size() - 5;
    Prediction updated =
        model
            .process
            .condition(model.data.where(i -> i < kept), model.parameters)
            .update(model.data.where(i -> i >= kept))
            .predict(PROBES, 1);
    assertThat(updated.means()).containsExactly(model.posterior.means(PROBES, 1), within(1e-8));
    assertThat(updated.variances())
        .containsExactly(model.posterior.predict(PROBES, 1).variances(), within(1e-8));
  }

  @ParameterizedTest
  @EnumSource
  void leaveOneOutEqualsReallyLeavingOneOut(Settings.TrendKind trend) {
    Model model = Model.of(trend);
    Prediction shortcut = LeaveOneOut.of(model.posterior, 1);
    int first = model.data.atLevel(0).size();
    for (int k = 0; k < shortcut.means().length; k++) {
      int out = first + k;
      Conditioned rest = model.process.condition(model.data.where(i -> i != out), model.parameters);
      double[][] at = {model.data.points()[out]};
      assertThat(shortcut.means()[k]).isCloseTo(rest.means(at, 1)[0], within(1e-7));
      assertThat(shortcut.variances()[k])
          .isCloseTo(rest.predict(at, 1).variances()[0] + rest.noise(at, 1)[0], within(1e-7));
    }
  }

  @Test
  void anEstimatedTrendIsTheLimitOfAWidePriorOnIt() {
    Observations data = Problems.observe(Fixtures.points(9, 3), 0, Fixtures::smooth);
    Parameters parameters =
        new Estimate(
                new int[] {2},
                new double[][] {{Math.log(0.4), Math.log(0.4)}},
                new double[] {1},
                new double[0],
                new double[1],
                0)
            .write();
    Prediction prediction =
        new GaussianProcess(
                Fixtures.settings(
                    1, Settings.TrendKind.LINEAR, Settings.Noise.NONE, 0, Settings.Criterion.ML))
            .condition(data, parameters)
            .predict(PROBES, 0);
    java.util.function.ToDoubleBiFunction<double[], double[]> kernel =
        (a, b) -> Math.exp(-Points.squaredDistance(a, b) / 0.32) + 1e7 * (1 + Lanes.dot(a, b));
    Cholesky factor =
        Cholesky.of(
                9,
                (i, row) ->
                    Arrays.setAll(
                        row, j -> kernel.applyAsDouble(data.points()[i], data.points()[j])))
            .orElseThrow();
    for (int i = 0; i < PROBES.length; i++) {
      double[] x = PROBES[i];
      double[] row =
          Arrays.stream(data.points()).mapToDouble(site -> kernel.applyAsDouble(x, site)).toArray();
      assertThat(prediction.means()[i])
          .isCloseTo(Lanes.dot(row, factor.solve(data.values())), within(1e-5));
      assertThat(prediction.variances()[i])
          .isCloseTo(kernel.applyAsDouble(x, x) - Lanes.dot(row, factor.solve(row)), within(1e-5));
    }
  }
}
