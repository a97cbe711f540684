package org.sonde.kriging.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Curve;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Cholesky;
import org.sonde.testkit.Differences;

class LikelihoodTest {
  static Stream<Arguments> models() {
    return Stream.of(1, 3)
        .flatMap(
            levels ->
                Arrays.stream(Settings.TrendKind.values())
                    .flatMap(
                        trend ->
                            Arrays.stream(Settings.Criterion.values())
                                .flatMap(
                                    criterion ->
                                        Stream.of(0.0, 0.02)
                                            .map(
                                                fixed ->
                                                    Arguments.of(
                                                        levels, trend, criterion, fixed)))));
  }

  @ParameterizedTest
  @MethodSource("models")
  void gradientMatchesDifferences(
      int levels, Settings.TrendKind trend, Settings.Criterion criterion, double fixedNoise) {
    Settings settings =
        Fixtures.settings(
            levels,
            trend,
            fixedNoise > 0 ? Settings.Noise.NONE : Settings.Noise.ESTIMATE,
            fixedNoise,
            criterion);
    TrainingSet training =
        TrainingSet.of(settings, Fixtures.levelled(levels), Prior.EVEN_NOISE, Relaxation.NONE);
    FreeParameters freeParameters =
        new FreeParameters(
            training, new Structure(IntStream.range(0, levels).toArray(), fixedNoise == 0));
    SplittableRandom random = new SplittableRandom(2);
    double[] x = freeParameters.each(free -> free.typical() + random.nextDouble(-0.4, 0.4));
    Likelihood likelihood = new Likelihood(training, freeParameters);
    double[] gradient = new double[x.length];
    likelihood.evaluate(x, gradient);
    Differences.assertGradient(
        gradient, other -> likelihood.evaluate(other, new double[x.length]), x, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void furtherSamplesHaveTheirPartInTheGradient(int levels) {
    Settings settings =
        Fixtures.settings(
            levels,
            Settings.TrendKind.CONSTANT,
            Settings.Noise.ESTIMATE,
            0,
            Settings.Criterion.MAP);
    Observations alone = Fixtures.levelled(levels);
    Observations data =
        new Observations(
            "y",
            alone.points(),
            alone.levels(),
            alone.values(),
            Arrays.stream(alone.points())
                .map(x -> Curve.numbered(new double[] {Math.cos(9 * x[1]), x[0]}))
                .toList());
    TrainingSet training = TrainingSet.of(settings, data, Prior.EVEN_NOISE, Relaxation.NONE);
    FreeParameters free = new FreeParameters(training, new Structure(new int[levels], true));
    double[] x = free.each(parameter -> parameter.typical() + 0.1);
    Likelihood likelihood = new Likelihood(training, free);
    double[] gradient = new double[x.length];

    double value = likelihood.evaluate(x, gradient);

    Differences.assertGradient(
        gradient, other -> likelihood.evaluate(other, new double[x.length]), x, 1e-6);
    assertThat(value)
        .isGreaterThan(
            new Likelihood(TrainingSet.of(settings, alone, Prior.EVEN_NOISE, Relaxation.NONE), free)
                .evaluate(x, gradient));
  }

  @Test
  void pooledReplicatesHaveTheLikelihoodOfTheFullSystem() {
    Settings settings =
        Fixtures.settings(
            1, Settings.TrendKind.ZERO, Settings.Noise.NONE, 0.02, Settings.Criterion.ML);
    Observations data = Fixtures.levelled(1);
    TrainingSet training = TrainingSet.of(settings, data, Prior.EVEN_NOISE, Relaxation.NONE);
    Likelihood likelihood =
        new Likelihood(training, new FreeParameters(training, new Structure(new int[] {2}, false)));
    double[] first = {-0.5, 0, 0.3};
    double[] second = {-1, 0.4, -0.2};
    assertThat(
            likelihood.evaluate(first, new double[3]) - likelihood.evaluate(second, new double[3]))
        .isCloseTo(
            direct(data, first, training.trend().scale())
                - direct(data, second, training.trend().scale()),
            within(1e-8));
  }

  /** The Gaussian kernel's negative log likelihood, with a row for every run. */
  private static double direct(Observations data, double[] logs, double scale) {
    double[][] x = data.points();
    Cholesky factor =
        Cholesky.of(
                x.length,
                (i, row) ->
                    Arrays.setAll(
                        row,
                        j ->
                            (i == j ? 0.02 : 0)
                                + scale
                                    * scale
                                    * Math.exp(
                                        logs[2]
                                            - (Math.pow((x[i][0] - x[j][0]) / Math.exp(logs[0]), 2)
                                                    + Math.pow(
                                                        (x[i][1] - x[j][1]) / Math.exp(logs[1]), 2))
                                                / 2)))
            .orElseThrow();
    return (factor.logDeterminant() + Lanes.dot(data.values(), factor.solve(data.values()))) / 2;
  }
}
