package org.sonde.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sonde.polynomial.Fixtures.MIXED;
import static org.sonde.polynomial.Fixtures.error;
import static org.sonde.polynomial.Fixtures.fitted;
import static org.sonde.polynomial.Fixtures.polynomial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.api.NoOptions;
import org.sonde.api.model.Anova;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class PolynomialTest {

  private static double quartic(double[] x) {
    return 2 + 3 * x[0] - x[1] * x[1] + x[0] * Math.pow(x[1], 3);
  }

  private static MemoryStudy onGaussNodes(
      Problem problem, int count, ToDoubleFunction<double[]> function) {
    return new MemoryStudy(problem, function)
        .importing(0, new GaussDesign().points(problem.domain(), count, new SplittableRandom(1)));
  }

  private static MemoryStudy scattered(
      Problem problem, int count, ToDoubleFunction<double[]> function) {
    return new MemoryStudy(problem, function)
        .importing(0, problem.domain().spread(count, new SplittableRandom(1)));
  }

  @Test
  void rulesMatchHipparchus() {
    GaussIntegrator legendre = new GaussIntegratorFactory().legendreHighPrecision(11);
    GaussIntegrator hermite = new GaussIntegratorFactory().hermite(11);
    for (int i = 0; i < 11; i++) {
      assertThat(GaussRule.of(Family.LEGENDRE, 11).nodes()[i])
          .isCloseTo(legendre.getPoint(i), within(1e-15));
      assertThat(GaussRule.of(Family.LEGENDRE, 11).analysis()[0][i])
          .isCloseTo(legendre.getWeight(i) / 2, within(1e-15));
      assertThat(GaussRule.of(Family.HERMITE, 11).nodes()[i])
          .isCloseTo(Math.sqrt(2) * hermite.getPoint(i), within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void theLargestRuleKeepsItsBasisOrthonormal(Family family) {
    int size = GaussRule.MOST_NODES;
    GaussRule rule = GaussRule.of(family, size);
    for (int j : new int[] {0, 1, 77, size - 1}) {
      double[] values = Arrays.stream(rule.nodes()).map(x -> family.values(x, j)[j]).toArray();
      for (int k = 0; k < size; k++) {
        double[] row = rule.analysis()[k];
        assertThat(IntStream.range(0, size).mapToDouble(i -> row[i] * values[i]).sum())
            .isCloseTo(j == k ? 1 : 0, within(1e-11));
      }
    }
  }

  @Test
  void polynomialsInTheSpanAreReproducedToRounding() {
    Posterior projected =
        fitted(polynomial(MIXED), onGaussNodes(MIXED, 16, PolynomialTest::quartic));
    Posterior regressed = fitted(polynomial(MIXED), scattered(MIXED, 18, PolynomialTest::quartic));
    assertThat(projected.warnings()).singleElement().asString().contains("projection");
    assertThat(regressed.warnings()).singleElement().asString().contains("least-squares");
    assertThat(error(MIXED, projected, PolynomialTest::quartic)).isLessThan(1e-13);
    assertThat(error(MIXED, regressed, PolynomialTest::quartic)).isLessThan(1e-11);
  }

  /** The variances are 3 from 3a, 2 from b², and E[a²] E[b⁶] = 5 from ab³. */
  @Test
  void theCoefficientsGiveTheVarianceDecomposition() {
    Anova anova =
        (Anova) fitted(polynomial(MIXED), onGaussNodes(MIXED, 20, PolynomialTest::quartic));
    assertThat(
            new double[] {
              anova.average(),
              anova.variance(),
              anova.firstOrderVariance(0),
              anova.totalVariance(1),
              anova.mainEffect(1, 3)
            })
        .containsExactly(new double[] {1, 10, 3, 7, -7}, within(1e-12));
  }

  @Test
  void leaveOneOutEqualsRefitting() {
    Problem square = Problems.box(2);
    Polynomial cubic = new Polynomial(square.domain(), 0, true, Optional.of(3));
    Posterior all = fitted(cubic, scattered(square, 25, x -> Math.exp(x[0] * x[1])));
    Observations data = all.observations();
    Parameters terms = cubic.fit(data, Parameters.NONE, new SplittableRandom(1));
    for (int i = 0; i < data.size(); i++) {
      int left = i;
      Posterior without = cubic.condition(data.where(j -> j != left), terms);
      assertThat(all.leaveOneOut().means()[i])
          .isCloseTo(without.means(data.points())[i], within(1e-12));
    }
  }

  @Test
  void leastSquaresBandsAreHonest() {
    Problem cube = Problems.box(3);
    ToDoubleFunction<double[]> function = x -> Math.sin(3 * x[0]) * Math.exp(x[1]) + Math.abs(x[2]);
    Posterior posterior = fitted(polynomial(cube), scattered(cube, 300, function));
    double[][] points = cube.domain().spread(1000, new SplittableRandom(9));
    Prediction prediction = posterior.predict(points);
    assertThat(error(cube, posterior, function)).isLessThan(0.06);
    assertThat(
            IntStream.range(0, 1000)
                .filter(
                    i ->
                        Math.abs(prediction.means()[i] - function.applyAsDouble(points[i]))
                            < 1.96 * Math.sqrt(prediction.variances()[i]))
                .count())
        .isBetween(900L, 999L);
  }

  @Test
  void fewRunsAndConstantOutputsGiveFiniteAnswers() {
    for (int count = 1; count <= 4; count++) {
      Prediction prediction =
          fitted(polynomial(MIXED), scattered(MIXED, count, x -> 7))
              .predict(new double[][] {{0.3, 2}});
      assertThat(prediction.means()).containsExactly(7);
      assertThat(prediction.variances()).containsExactly(0);
    }
  }

  @Test
  void aDegreeThatTheRunsCannotFixIsReported() {
    Polynomial cubic = new Polynomial(MIXED.domain(), 0, true, Optional.of(3));
    Posterior posterior = fitted(cubic, scattered(MIXED, 6, PolynomialTest::quartic));
    assertThat(posterior.warnings())
        .anyMatch(warning -> warning.contains("10 terms, but its runs determine only 6"));
    assertThat(posterior.predict(new double[][] {{0, 0}}).variances()[0]).isPositive();
  }

  @Test
  void gaussNodesAreRefusedWhereTheyCannotBeRun() {
    RecordingSetup setup =
        new RecordingSetup(
            Problems.over(
                List.of(new Input.Range("n", "", 1, 9, false, true)), List.of(x -> x[0] > 2)));
    new GaussDesign().create(new NoOptions(), setup);
    assertThat(String.join("\n", setup.faults())).contains("region", "whole values of 'n'");
  }
}
