package org.sonde.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.MehlerKernel;
import org.sonde.kriging.process.Settings;
import org.sonde.numerics.Lanes;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class IvarTest {
  private static final Problem DISC =
      Problems.over(Problems.box(2).domain().inputs(), List.of(x -> Lanes.dot(x, x) <= 0.49));
  private static final Surrogate GP =
      Models.gp(
          DISC,
          Models.kernel(DISC, Double.POSITIVE_INFINITY, Form.ISOTROPIC, 0.2),
          Settings.TrendKind.ZERO,
          0);

  private static double[][] design(
      Problem problem,
      Surrogate surrogate,
      int count,
      Optional<Integer> batch,
      IvarOptions.Method method) {
    return new IvarDesign()
        .create(
            new IvarDesign.Options(batch, Optional.empty(), method, 2048, 2),
            new RecordingSetup(problem).with(surrogate))
        .points(problem.domain(), count, new SplittableRandom(1));
  }

  @Test
  void aBatchOnTheDiscBeatsGreedyPoints() {
    double[][] nodes = DISC.domain().spread(16_384, new SplittableRandom(8));
    double together =
        Models.meanVariance(
            Models.posterior(
                GP, design(DISC, GP, 12, Optional.empty(), IvarOptions.Method.QUADRATURE)),
            nodes);
    double greedy =
        Models.meanVariance(
            Models.posterior(
                GP, design(DISC, GP, 12, Optional.of(1), IvarOptions.Method.QUADRATURE)),
            nodes);
    assertThat(together).isLessThan(1.02 * 0.268).isLessThan(greedy);
  }

  @Test
  void keepsOutOfAHole() {
    Problem ring = Problems.over(DISC.domain().inputs(), List.of(x -> Lanes.dot(x, x) >= 0.5));
    Surrogate smooth =
        Models.gp(ring, Models.kernel(ring, 2.5, Form.ISOTROPIC, 2), Settings.TrendKind.ZERO, 0);
    assertThat(
            Arrays.asList(design(ring, smooth, 3, Optional.empty(), IvarOptions.Method.QUADRATURE)))
        .hasSize(3)
        .allMatch(ring.domain()::contains);
  }

  @ParameterizedTest
  @EnumSource
  void theObjectiveIsTheVarianceLeftWithTheRightGradient(IvarOptions.Method method) {
    Problem normal =
        Problems.over(
            List.of(new Input.Normal("a", "", 0, 1), new Input.Normal("b", "", 0, 1)), List.of());
    Kernel mehler =
        new MehlerKernel()
            .create(
                new MehlerKernel.Options(
                    Optional.of(List.of(0.3, 0.2)), Form.PRODUCT, Optional.of(1.0)),
                new RecordingSetup(normal));
    Kriging posterior =
        Models.posterior(
            Models.gp(normal, mehler, Settings.TrendKind.CONSTANT, 0.01),
            new double[][] {{0.5, 0.5}, {-1, 0.2}});
    double[][] nodes = normal.domain().spread(65_536, new SplittableRandom(8));
    CovarianceProducts covarianceProducts =
        method == IvarOptions.Method.QUADRATURE
            ? Quadrature.of(posterior, 0, nodes)
            : new ClosedForm(posterior, normal.domain());
    BatchVariance objective =
        new BatchVariance(
            List.of(
                new BatchVariance.Term(
                    posterior, covarianceProducts, Models.meanVariance(posterior, nodes), 1)),
            2);
    double[] flat = {1.2, -0.3, -0.4, -1.1, 0.1, 1.4};
    double[] gradient = new double[6];
    double left = Math.exp(objective.evaluate(flat, gradient));
    assertThat(left)
        .isCloseTo(
            Models.meanVariance(
                posterior.given(
                    Arrays.stream(objective.points(flat))
                        .map(point -> new Site(point, 0))
                        .toList()),
                nodes),
            withinPercentage(1));
    Differences.assertGradient(
        gradient, other -> objective.evaluate(other, new double[0]), flat, 1e-5);
  }
}
