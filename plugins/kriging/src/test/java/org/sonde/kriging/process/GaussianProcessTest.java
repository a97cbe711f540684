package org.sonde.kriging.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Prediction;
import org.sonde.testkit.Problems;

class GaussianProcessTest {
  private static final double[][] PROBES = Fixtures.points(200, 77);
  private final SplittableRandom random = new SplittableRandom(6);

  private static Parameters fit(Settings.Noise noise, Observations data) {
    return new GaussianProcess(Fixtures.defaults(noise))
        .fit(data, Parameters.NONE, new SplittableRandom(1));
  }

  @Test
  void autoFindsTheSmoothnessAndTheNoise() {
    Parameters smooth =
        fit(Settings.Noise.AUTO, Problems.observe(Fixtures.points(40, 1), 0, Fixtures::smooth));
    assertThat(smooth.get("kernel-family")).containsExactly(2);
    assertThat(smooth.get("noise")).containsExactly(0);
    Parameters kinked =
        fit(
            Settings.Noise.AUTO,
            Problems.observe(Fixtures.points(100, 1), 0, x -> Math.abs(x[0] + 0.7 * x[1])));
    assertThat(kinked.get("kernel-family")[0]).isNotEqualTo(2);
    Parameters noisy =
        fit(
            Settings.Noise.AUTO,
            Problems.observe(
                Fixtures.points(120, 1), 0, x -> Fixtures.smooth(x) + 0.1 * random.nextGaussian()));
    assertThat(noisy.get("noise")[0]).isBetween(0.006, 0.016);
  }

  @Test
  void aLargeFirstFitIsAsGoodAsItsContinuation() {
    Observations data =
        Problems.observe(
            Fixtures.points(600, 1),
            0,
            x -> Math.abs(Math.sin(4 * x[0])) * x[1] + 0.05 * random.nextGaussian());
    Parameters first = fit(Settings.Noise.AUTO, data);
    assertThat(first.get("noise")[0]).isBetween(0.0018, 0.0033);
    assertThat(
            new GaussianProcess(Fixtures.defaults(Settings.Noise.AUTO))
                .fit(data, first, random)
                .get("kernel.1"))
        .containsExactly(first.get("kernel.1"), within(0.15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-8})
  void nearlyEqualPointsStayFiniteAndAreNamedIfTheyDisagree(double gap) {
    double[][] points = {{-1, 0}, {0, 0}, {gap, 0}, {1, 0}};
    Settings settings =
        Fixtures.defaults(Settings.Noise.NONE).withKernel(Fixtures.auto().alternatives().get(2));
    for (double jump : new double[] {0, 0.5}) {
      Conditioned posterior =
          Fixtures.fitted(
              settings,
              new Observations("y", points, new int[4], new double[] {0, 1, 1 + jump, 0.3}));
      Prediction prediction = posterior.predict(PROBES, 0);
      assertThat(Arrays.stream(prediction.means())).allMatch(Double::isFinite);
      assertThat(Arrays.stream(prediction.variances()))
          .allMatch(variance -> variance >= 0 && Double.isFinite(variance));
      assertThat(
              Diagnosis.warnings(posterior, 0).toString().contains("contradict a noise-free model"))
          .isEqualTo(jump > 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void aConstantIsPredictedWithAWarningAndWithVarianceLeft(int runs) {
    Conditioned posterior =
        Fixtures.fitted(
            Fixtures.defaults(Settings.Noise.AUTO),
            Problems.observe(Fixtures.points(runs, 1), 0, x -> 7));
    assertThat(posterior.means(PROBES, 0)).containsOnly(7);
    assertThat(Arrays.stream(posterior.predict(PROBES, 0).variances()))
        .allMatch(variance -> variance > 0);
    assertThat(Diagnosis.warnings(posterior, 0)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"1e-20, 0", "1, 1e9", "1e30, 0"})
  void theOutputsUnitsDoNotMatter(double scale, double offset) {
    Settings settings = Fixtures.defaults(Settings.Noise.AUTO);
    Prediction plain =
        Fixtures.fitted(settings, Problems.observe(Fixtures.points(15, 1), 0, Fixtures::smooth))
            .predict(PROBES, 0);
    Prediction other =
        Fixtures.fitted(
                settings,
                Problems.observe(
                    Fixtures.points(15, 1), 0, x -> offset + scale * Fixtures.smooth(x)))
            .predict(PROBES, 0);
    assertThat(Arrays.stream(other.means()).map(mean -> (mean - offset) / scale).toArray())
        .containsExactly(plain.means(), within(1e-5));
    assertThat(Arrays.stream(other.variances()).map(variance -> variance / scale / scale).toArray())
        .containsExactly(plain.variances(), within(1e-5));
  }

  @Test
  void replicatesMakeASmallSystem() {
    double[][] sites = Fixtures.points(10, 1);
    Conditioned posterior =
        Fixtures.fitted(
            Fixtures.defaults(Settings.Noise.AUTO),
            Problems.observe(
                IntStream.range(0, 2000).mapToObj(i -> sites[i % 10]).toArray(double[][]::new),
                0,
                x -> Fixtures.smooth(x) + 0.3 * random.nextGaussian()));
    assertThat(posterior.gram().factor.size()).isEqualTo(10);
    assertThat(posterior.noise(sites, 0)[0]).isCloseTo(0.09, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void learnsNoiseThatVariesTenfold(int replicates) {
    double[][] sites = Fixtures.points(300 / replicates, 1);
    ToDoubleFunction<double[]> sd = x -> 0.03 * Math.pow(10, (x[0] + 1) / 2);
    Conditioned posterior =
        Fixtures.fitted(
            Fixtures.defaults(Settings.Noise.VARYING),
            Problems.observe(
                IntStream.range(0, 300)
                    .mapToObj(i -> sites[i % sites.length])
                    .toArray(double[][]::new),
                0,
                x -> Fixtures.smooth(x) + sd.applyAsDouble(x) * random.nextGaussian()));
    for (double[] x : new double[][] {{-0.8, 0}, {0, 0}, {0.8, 0}}) {
      assertThat(Math.sqrt(posterior.noise(new double[][] {x}, 0)[0]) / sd.applyAsDouble(x))
          .isBetween(0.7, 1.4);
    }
  }
}
