package org.sonde.calibration.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The sampler against posteriors that are known exactly. */
class SequentialMonteCarloTest {
  private record Exact(int dimension, ToDoubleFunction<double[]> likelihood) implements Target {
    @Override
    public double[] draw(RandomGenerator random) {
      return IntStream.range(0, dimension).mapToDouble(k -> random.nextGaussian()).toArray();
    }

    @Override
    public double[] logLikelihoods(double[][] points) {
      return Arrays.stream(points).mapToDouble(likelihood).toArray();
    }
  }

  private static Draws sample(int dimension, ToDoubleFunction<double[]> likelihood) {
    return SequentialMonteCarlo.sample(
        new Exact(dimension, likelihood), 500, 4, new SplittableRandom(3));
  }

  private static double mean(Draws draws, ToDoubleFunction<double[]> of) {
    return Arrays.stream(draws.points()).mapToDouble(of).average().orElseThrow();
  }

  private static double sd(Draws draws, ToDoubleFunction<double[]> of) {
    double mean = mean(draws, of);
    return Math.sqrt(mean(draws, z -> Math.pow(of.applyAsDouble(z) - mean, 2)));
  }

  private static double near(double value, double centre, double sd) {
    return -Math.pow((value - centre) / sd, 2) / 2;
  }

  @Test
  void matchesAConjugatePosteriorWhoseWidthsSpanFourDecades() {
    double[] sds = IntStream.range(0, 12).mapToDouble(k -> Math.pow(10, 1 - k / 2.75)).toArray();
    Draws draws =
        sample(12, z -> IntStream.range(0, 12).mapToDouble(k -> near(z[k], 1, sds[k])).sum());
    assertThat(draws.converged()).isTrue();
    for (int k = 0; k < 12; k++) {
      int at = k;
      double shrunk = 1 / (1 + sds[k] * sds[k]);
      double sd = sds[k] * Math.sqrt(shrunk);
      assertThat(mean(draws, z -> z[at])).isCloseTo(shrunk, within(0.12 * sd));
      assertThat(sd(draws, z -> z[at])).isCloseTo(sd, within(0.08 * sd));
    }
  }

  @Test
  void weighsSeparateModesByTheirMass() {
    // The modes are equally high, and one is four times as wide.
    Draws draws =
        sample(
            3, z -> near(z[1], 0.3, 0.02) + Math.max(near(z[0], -1, 0.02), near(z[0], 1, 0.005)));
    assertThat(draws.converged()).isTrue();
    assertThat(mean(draws, z -> z[0] > 0 ? 1 : 0)).isCloseTo(0.2, within(0.04));
    assertThat(sd(draws, z -> z[2])).isCloseTo(1, within(0.08));
  }

  @Test
  void goesAllRoundAThinRing() {
    Draws draws = sample(2, z -> near(Math.hypot(z[0], z[1]), 1.5, 0.005));
    assertThat(draws.converged()).isTrue();
    assertThat(sd(draws, z -> Math.hypot(z[0], z[1]))).isCloseTo(0.005, within(0.0004));
    for (int k = 0; k < 2; k++) {
      int at = k;
      assertThat(mean(draws, z -> z[at])).isCloseTo(0, within(0.12));
      assertThat(sd(draws, z -> z[at])).isCloseTo(1.5 / Math.sqrt(2), within(0.06));
    }
  }

  @Test
  void keepsOutOfWhereThePriorIsZero() {
    Draws draws = sample(1, z -> z[0] > 0 ? 0 : Double.NEGATIVE_INFINITY);
    assertThat(mean(draws, z -> z[0] > 0 ? 1 : 0)).isEqualTo(1);
    assertThat(mean(draws, z -> z[0])).isCloseTo(Math.sqrt(2 / Math.PI), within(0.06));
  }

  @Test
  void saysSoWhenItCannotMix() {
    Draws draws = sample(3, z -> near(Math.sin(9 * z[0]) * Math.cos(7 * z[1]), z[2], 1e-7));
    assertThat(draws.converged()).isFalse();
  }
}
