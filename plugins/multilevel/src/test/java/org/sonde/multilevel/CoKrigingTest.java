package org.sonde.multilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.sonde.api.Either;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.kernel.AutoKernel;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.GaussianKernel;
import org.sonde.kriging.process.Settings;
import org.sonde.numerics.Lanes;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

/** The default with levels: an average that also weighs the top level alone. */
class CoKrigingTest {
  private static final Problem BOX = Problems.box(2, 1, 10);

  private static double[][] points(int count, long seed) {
    return BOX.domain().spread(count, new SplittableRandom(seed));
  }

  private static Posterior fitted(
      int topRuns, ToDoubleFunction<double[]> cheap, ToDoubleFunction<double[]> top) {
    RecordingSetup setup = new RecordingSetup(BOX);
    Kernel auto =
        new AutoKernel()
            .create(
                new GaussianKernel.Options(Form.ANISOTROPIC, Optional.empty(), Optional.empty()),
                setup);
    Surrogate surrogate =
        new CoKriging()
            .create(
                new CoKriging.Options(
                    List.of(auto),
                    Settings.TrendKind.CONSTANT,
                    Either.ofFirst(Settings.Noise.AUTO),
                    Optional.empty(),
                    Settings.Criterion.MAP,
                    Optional.empty(),
                    Optional.empty()),
                setup);
    Observations data =
        Problems.observe(points(40, 1), 0, cheap)
            .followedBy(Problems.observe(points(topRuns, 2), 1, top));
    return surrogate.condition(data, surrogate.fit(data, Parameters.NONE, new SplittableRandom(1)));
  }

  private static double powerLaw(double[] x) {
    return Math.pow(1.2 + x[0], 3) / Math.pow(1.3 + x[1], 2);
  }

  private static double wave(double[] x) {
    return Math.exp(Math.sin(4 * x[0]) + x[0] * Math.cos(3 * x[1]));
  }

  @Test
  void aLevelThatMisleadsLosesItsWeightToTheTopAlone() {
    Posterior posterior = fitted(20, x -> Math.sin(9 * x[0] * x[1]), CoKrigingTest::powerLaw);
    double[][] probes = points(50, 3);

    assertThat(posterior.capability(Averaged.class).orElseThrow().members().get(0).topLevelAlone())
        .isTrue();
    assertThat(Averaged.leadingOf(posterior).capability(Levelled.class).orElseThrow().trust())
        .isLessThan(0.01);
    assertThat(posterior.means(probes))
        .containsExactly(
            Problems.observe(probes, 1, CoKrigingTest::powerLaw).values(), within(0.05));
  }

  @Test
  void covariancesStaySmallWhereTheLevelsAgreeToRounding() {
    Posterior posterior = fitted(8, x -> wave(x) * Math.exp(0.3 * x[1]), CoKrigingTest::wave);
    Levelled levelled = posterior.capability(Levelled.class).orElseThrow();
    double[][] at = {{0.2, -0.3}};

    assertThat(levelled.covariancesWith(at, 0).at(at)[0])
        .isCloseTo(levelled.covarianceWithTop(at, 0)[0], within(1e-6));
  }

  private static double rough(double[] x) {
    return wave(x) * Math.exp(0.3 * Math.abs(x[0] + x[1]));
  }

  @Test
  void aLevelThatIsOffByAFactorIsTrustedOnALogScale() {
    Posterior posterior =
        fitted(8, x -> rough(x) * Math.exp(0.3 * Math.sin(2 * x[1])), CoKrigingTest::rough);
    Levelled levelled = posterior.capability(Levelled.class).orElseThrow();
    double[][] anchors = points(5, 4);
    double[][] at = {{0.2, -0.3}};
    double[] weights = {1, -2, 0.5, 3, 1};
    Covariances leading =
        Averaged.leadingOf(posterior)
            .capability(Levelled.class)
            .orElseThrow()
            .covariancesWith(anchors, 0);
    double variance = posterior.predict(at).variances()[0];

    assertThat(levelled.trust()).isGreaterThan(0.9);
    assertThat(posterior.capability(Averaged.class).orElseThrow().members().get(0).transform())
        .isEqualTo(Transform.LOG);
    assertThat(levelled.covarianceWithTop(at, 1)[0]).isCloseTo(variance, within(1e-4 * variance));
    assertThat(levelled.covariancesWith(at, 0).at(at)[0])
        .isCloseTo(levelled.covarianceWithTop(at, 0)[0], within(1e-4 * variance));
    Differences.assertGradient(
        leading.gradient(at[0], weights),
        x -> Lanes.dot(leading.at(new double[][] {x}), weights),
        at[0],
        1e-3);
  }
}
