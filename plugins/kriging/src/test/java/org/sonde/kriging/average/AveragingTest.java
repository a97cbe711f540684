package org.sonde.kriging.average;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Band;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.Transform;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.kernel.AutoKernel;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.GaussianKernel;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Settings;
import org.sonde.kriging.process.TopLevelProcess;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class AveragingTest {
  private static final Problem BOX = Problems.box(2);
  private static final double[][] PROBES = points(200, 99);

  private static double[][] points(int count, long seed) {
    return BOX.domain().spread(count, new SplittableRandom(seed));
  }

  private static double powerLaw(double[] x) {
    return Math.pow(1.2 + x[0], 3) / Math.pow(1.3 + x[1], 2);
  }

  /** Its kink leaves several models about equally good. */
  private static double kinked(double[] x) {
    return 1.5 + Math.abs(x[0] - 0.2 * x[1]) + 0.5 * Math.sin(2 * x[1]);
  }

  private static Settings settings(double noiseVariance) {
    Kernel auto =
        new AutoKernel()
            .create(
                new GaussianKernel.Options(Form.ANISOTROPIC, Optional.empty(), Optional.empty()),
                new RecordingSetup(BOX));
    return new Settings(
        List.of(auto),
        Settings.TrendKind.CONSTANT,
        noiseVariance > 0 ? Settings.Noise.NONE : Settings.Noise.AUTO,
        noiseVariance,
        Optional.empty(),
        Settings.Criterion.MAP,
        Optional.empty(),
        Optional.empty(),
        BOX.domain());
  }

  private static Surrogate average(Problem problem, double noiseVariance) {
    Settings settings = settings(noiseVariance);
    return Averaging.ifOpen(
        settings.kernels(), settings, problem, process -> new TopLevelProcess(process, 0));
  }

  private static Posterior fitted(Surrogate surrogate, int count, ToDoubleFunction<double[]> f) {
    Observations data = Problems.observe(points(count, 1), 0, f);
    return surrogate.condition(data, surrogate.fit(data, Parameters.NONE, new SplittableRandom(1)));
  }

  private static double error(Posterior posterior, ToDoubleFunction<double[]> truth) {
    double[] means = posterior.means(PROBES);
    double sum = 0;
    for (int i = 0; i < means.length; i++) {
      sum += Math.pow(means[i] - truth.applyAsDouble(PROBES[i]), 2);
    }
    return Math.sqrt(sum / means.length);
  }

  private static List<Averaged.Member> members(Posterior posterior) {
    return posterior.capability(Averaged.class).orElseThrow().members();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aPowerLawOfEitherSignIsLearntOnLogScales(int sign) {
    ToDoubleFunction<double[]> f = x -> sign * powerLaw(x);
    Posterior average = fitted(average(BOX, 0), 24, f);
    Posterior single = fitted(new TopLevelProcess(new GaussianProcess(settings(0)), 0), 24, f);

    assertThat(members(average).get(0).transform())
        .isEqualTo(sign > 0 ? Transform.LOG : Transform.NEGATIVE_LOG);
    assertThat(members(average).get(0).warpedInputs()).containsExactly("x1", "x2");
    assertThat(error(average, f)).isLessThan(error(single, f) / 20);
  }

  @Test
  void theWeightsDoNotDependOnTheOutputsUnit() {
    List<Averaged.Member> metres = members(fitted(average(BOX, 0), 14, AveragingTest::kinked));
    List<Averaged.Member> microns = members(fitted(average(BOX, 0), 14, x -> 1e6 * kinked(x)));

    assertThat(metres)
        .extracting(Averaged.Member::transform)
        .contains(Transform.NONE, Transform.LOG);
    assertThat(microns.stream().mapToDouble(Averaged.Member::weight).toArray())
        .containsExactly(
            metres.stream().mapToDouble(Averaged.Member::weight).toArray(), within(0.01));
  }

  @Test
  void theScaleStaysLinearWhereTheWorkflowSpeaksInTheOutputsUnits() {
    Output linear = new Output("y", "", Output.Scale.LINEAR, Optional.empty());
    Problem declared =
        new Problem(
            BOX.domain(), BOX.outputs(), BOX.levels(), BOX.goal(), BOX.budget(), List.of(linear));
    Problem belowZero =
        BOX.with(Goal.of("y", List.of(), List.of(new Goal.Interest("y", 0, 0)), List.of()));

    for (Surrogate surrogate :
        List.of(average(declared, 0), average(BOX, 1e-6), average(belowZero, 0))) {
      assertThat(members(fitted(surrogate, 16, AveragingTest::powerLaw)))
          .extracting(Averaged.Member::transform)
          .containsOnly(Transform.NONE);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.5})
  void aValueThatTheLogarithmCannotHoldIsFittedLikeAnyOther(double value) {
    Surrogate surrogate = average(BOX, 0);
    Observations before = Problems.observe(points(24, 1), 0, AveragingTest::powerLaw);
    Parameters logged = surrogate.fit(before, Parameters.NONE, new SplittableRandom(1));
    double[][] corner = {{-1, 1}};
    Observations more = Problems.observe(corner, 0, x -> value);
    Observations all = before.followedBy(more);

    assertThat(surrogate.condition(before, logged).update(more)).isEmpty();
    for (Parameters parameters :
        List.of(logged, surrogate.fit(all, logged, new SplittableRandom(2)))) {
      Posterior after = surrogate.condition(all, parameters);
      assertThat(members(after))
          .extracting(Averaged.Member::transform)
          .containsOnly(Transform.NONE);
      assertThat(after.means(corner)[0]).isCloseTo(value, within(0.1));
    }
  }

  @Test
  void aMixturesMomentsAndBandAreThoseOfDrawsFromItsParts() {
    Mixture mixture = (Mixture) fitted(average(BOX, 0), 14, AveragingTest::kinked);
    double[][] far = {{1, -1}};
    SplittableRandom random = new SplittableRandom(3);
    double[] draws = new double[400_000];
    int next = 0;
    for (int m = 0; m < mixture.parts().size(); m++) {
      Prediction latent = Transformed.latentOf(mixture.parts().get(m)).predict(far);
      Averaged.Member member = mixture.members().get(m);
      for (int i = 0; i < member.weight() * draws.length && next < draws.length; i++) {
        draws[next++] =
            member
                .transform()
                .invert(random.nextGaussian(latent.means()[0], Math.sqrt(latent.variances()[0])));
      }
    }
    Arrays.sort(draws);
    double mean = Arrays.stream(draws).average().orElseThrow();
    double sd = Math.sqrt(Arrays.stream(draws).map(y -> (y - mean) * (y - mean)).sum() / next);
    Band band = mixture.band(far);

    assertThat(mixture.parts()).hasSizeGreaterThan(2);
    assertThat(mixture.predict(far).means()[0]).isCloseTo(mean, within(0.01 * sd));
    assertThat(Math.sqrt(mixture.predict(far).variances()[0])).isCloseTo(sd, within(0.01 * sd));
    assertThat(band.lower()[0]).isCloseTo(draws[draws.length / 40], within(0.03 * sd));
    assertThat(band.upper()[0]).isCloseTo(draws[draws.length * 39 / 40], within(0.03 * sd));
  }

  @Test
  void slopesAndCovariancesAgreeWithThePredictions() {
    Posterior average = fitted(average(BOX, 0), 14, AveragingTest::kinked);
    double[][] at = {{0.4, -0.7}};
    for (Posterior posterior :
        List.of(
            average,
            Averaged.leadingOf(average),
            average.capability(Kriging.class).orElseThrow())) {
      Slope slope = posterior.slope(at[0]);
      double variance = posterior.predict(at).variances()[0];

      Differences.assertGradient(
          slope.meanGradient(), x -> posterior.means(new double[][] {x})[0], at[0], 1e-4);
      Differences.assertGradient(
          slope.varianceGradient(),
          x -> posterior.predict(new double[][] {x}).variances()[0],
          at[0],
          1e-3);
      assertThat(posterior.capability(Joint.class).orElseThrow().covariancesWith(at).at(at)[0])
          .isCloseTo(variance, within(1e-6 * variance));
    }
  }

  @Test
  void anOutputThatIsClippedJustAboveZeroStaysLinear() {
    Problem least =
        BOX.with(Goal.of("y", List.of(new Goal.Objective("y", false)), List.of(), List.of()));
    Posterior emulator = fitted(average(BOX, 0), 30, x -> Math.max(1e-9, x[0] + x[1] * x[1] - 0.3));
    Posterior objective =
        fitted(average(least, 0), 30, x -> Math.max(1e-17, x[0] + x[1] * x[1] - 0.3));

    assertThat(members(emulator))
        .extracting(Averaged.Member::transform)
        .containsOnly(Transform.NONE);
    assertThat(members(objective))
        .extracting(Averaged.Member::transform)
        .containsOnly(Transform.NONE);
  }

  @Test
  void aFewRunsGetOnlyPlainKernels() {
    assertThat(members(fitted(average(BOX, 0), 5, AveragingTest::powerLaw)))
        .extracting(Averaged.Member::kernel)
        .isSubsetOf("matern 5/2", "gaussian");
  }

  @Test
  void manyRunsAreSearchedOnASubsetAndAllOfThemPredict() {
    Posterior posterior = fitted(average(BOX, 1e-6), 455, AveragingTest::kinked);
    Observations data = posterior.observations();

    assertThat(posterior.means(data.points())).containsExactly(data.values(), within(3e-2));
    assertThat(error(posterior, AveragingTest::kinked)).isLessThan(0.01);
  }
}
