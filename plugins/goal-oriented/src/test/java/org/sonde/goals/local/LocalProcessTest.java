package org.sonde.goals.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Slope;
import org.sonde.goals.Cases;
import org.sonde.testkit.Differences;

class LocalProcessTest {
  private static final double[][] DESIGN = Cases.points(12, 4);
  private static final double[] PROBE = {0.21, -0.37};

  private static double wave(double[] x) {
    return Math.sin(4 * x[0]) + Math.cos(3 * x[0] * x[1]);
  }

  private static LocalProcess fitted(ToDoubleFunction<double[]> function, boolean objective) {
    return LocalProcess.fit(Cases.observe("y", DESIGN, function), DESIGN[0], objective, false)
        .orElseThrow();
  }

  @Test
  void likelihoodHasTheRightGradient() {
    double[] gaps = Arrays.stream(DESIGN).mapToDouble(LocalProcessTest::wave).toArray();
    LocalLikelihood likelihood = new LocalLikelihood(DESIGN, gaps, PowerScale.of(gaps));
    double[] at = {0.5, -5, 0.6, 0.7, 0.2, 0.1};
    double[] gradient = new double[at.length];
    likelihood.evaluate(at, gradient);
    Differences.assertGradient(
        gradient, x -> likelihood.evaluate(x, new double[at.length]), at, 1e-5);
  }

  @Test
  void slopesMatchDifferences() {
    LocalProcess process = fitted(LocalProcessTest::wave, true);
    Slope slope = process.slope(PROBE);
    assertThat(slope.variance()).isPositive();
    Differences.assertGradient(
        slope.meanGradient(), x -> process.means(new double[][] {x})[0], PROBE, 1e-5);
    Differences.assertGradient(
        slope.varianceGradient(),
        x -> process.predict(new double[][] {x}).variances()[0],
        PROBE,
        1e-5);
  }

  @Test
  void anIllConditionedQuadraticIsExact() {
    ToDoubleFunction<double[]> bowl =
        x -> 1e4 * Math.pow(x[0] + 2 * x[1], 2) + Math.pow(x[1] - 0.3, 2);
    assertThat(fitted(bowl, true).slope(PROBE).mean())
        .isCloseTo(bowl.applyAsDouble(PROBE), within(1e-5));
  }

  @Test
  void aPendingRunKeepsTheMeanAndTakesTheVariance() {
    LocalProcess process = fitted(LocalProcessTest::wave, true);
    Slope after = process.given(PROBE).slope(PROBE);
    assertThat(after.mean()).isCloseTo(process.slope(PROBE).mean(), within(1e-12));
    assertThat(after.variance()).isZero();
  }

  @Test
  void leftOutRunsOfAPlaneArePredicted() {
    LocalProcess process = fitted(x -> 3 + x[0] - 2 * x[1], false);
    assertThat(process.leaveOneOut().means())
        .containsExactly(process.observations().values(), within(1e-6));
  }

  @Test
  void findsNoiseWhenToldToLook() {
    Random random = new Random(3);
    double[][] points = Cases.points(40, 6);
    Observations runs = Cases.observe("y", points, x -> x[0] + 0.1 * random.nextGaussian());
    LocalProcess process = LocalProcess.fit(runs, PROBE, false, true).orElseThrow();
    assertThat(Math.sqrt(process.noise(new double[][] {PROBE})[0])).isBetween(0.04, 0.25);
  }

  @Test
  void aConstantIsCertainAndOnePointIsNoModel() {
    assertThat(fitted(x -> 7, true).slope(PROBE).mean()).isEqualTo(7);
    Observations one = Cases.observe("y", new double[][] {PROBE, PROBE}, x -> 1);
    assertThat(LocalProcess.fit(one, PROBE, true, false)).isEmpty();
  }
}
