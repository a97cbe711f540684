package org.sonde.engine.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.engine.Workflows;

class DistributionAxisTest {
  @TempDir Path folder;

  private Domain domain(String input) {
    return Workflows.problem(folder, "inputs.x=" + input).domain();
  }

  /** SciPy 1.10's quantiles at the normal scores −6, −1, 2 and 7, which is 1e-9 to 1 − 1e-12. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{lognormal: {mean: 300, sd: 30}} | 164.0709963157 | 270.1712356566 | 364.4210753493 | 600.0822475471",
        "{gumbel: {mean: 1500, sd: 350}} | 515.0921283328 | 1175.928604312 | 2371.755211266 | 8815.491313647",
        "{weibull: {shape: 1.7, scale: 12}} | 6.048030807581e-05 | 4.271783367161 | 26.2480729284 | 84.09506649646",
        "{gamma: {shape: 2.5, scale: 3}} | 0.001211870269238 | 3.083985403892 | 19.60194541057 | 97.0831245006",
        "{exponential: {mean: 4}} | 3.946350582097e-09 | 0.6910151160938 | 15.13273733473 | 109.5372299952",
        "{triangular: {low: 0, mode: 2, high: 7}} | 0.0001175254314203 | 1.490360209829 | 6.107668997408 | 6.99999330721",
        "{beta: {alpha: 2, beta: 5}, range: [0, 10]} | 8.11011295525e-05 | 1.213981114626 | 6.485466930973 | 9.970757739389",
        "{normal: {mean: 1, sd: 0.4}, range: [0, .inf]} | 2.237435836605e-08 | 0.6085452613365 | 1.801049374113 | 3.800349064063",
        "{normal: {mean: 0, sd: 1}, range: [9, 11]} | 9.000000000108 | 9.018946688971 | 9.406381593391 | 10.99993185637",
        "{exponential: {mean: 4}, range: [200, .inf]} | 200.0000000039 | 200.6910151161 | 215.1327373347 | 309.5372299952"
      })
  void quantilesAreRightFarIntoBothTails(String input, double a, double b, double c, double d) {
    Domain domain = domain(input);
    double[] scores = {-6, -1, 2, 7};
    double[] exact = {a, b, c, d};
    for (int i = 0; i < scores.length; i++) {
      double[] value = domain.toUser(domain.fromNormal(new double[] {scores[i]}));
      assertThat(value[0]).isCloseTo(exact[i], withinPercentage(i == 0 ? 1e-5 : 1e-9));
      assertThat(domain.toNormal(domain.toScaled(value))[0]).isCloseTo(scores[i], within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{gumbel: {mean: 1500, sd: 350}}",
        "{gamma: {shape: 0.5, scale: 3}}",
        "{beta: {alpha: 0.5, beta: 3}, range: [1, 2]}",
        "{normal: {mean: 1, sd: 0.4}, range: [0, 2]}",
        "{values: [1, 2, 5, 20]}"
      })
  void thePositionIsLinearInTheValueAndHasItsSlope(String input) {
    Domain domain = domain(input);
    InputAxis axis = InputSpace.variable(domain, 0).axis();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 50; i++) {
      double z = random.nextDouble(-1, 1) * axis.reach(4);
      assertThat(axis.position(z) - axis.position(0))
          .isCloseTo((axis.relaxed(z) - axis.relaxed(0)) / axis.unitsPerScaled(), within(1e-6));
      assertThat(axis.positionSlope(z))
          .isCloseTo((axis.position(z + 1e-6) - axis.position(z - 1e-6)) / 2e-6, within(1e-6));
      assertThat(axis.derivative(axis.relaxed(z)) / axis.unitsPerScaled())
          .isCloseTo(axis.positionSlope(z), within(1e-6));
    }
  }

  @Test
  void aValueAtAnEndOrBeyondItKeepsItsDistanceFromTheOthers() {
    Domain domain = domain("{normal: {mean: 1, sd: 0.4}, range: [0, 2]}");
    Axis axis = domain.axis(0);
    for (double value : new double[] {-1, 0, 1e-9, 2, 2.5}) {
      double[] point = domain.toScaled(new double[] {value});
      assertThat(axis.distance(point[0], 0) * domain.unitsPerScaled(0))
          .isCloseTo(Math.abs(value - 1), within(1e-6));
      assertThat(domain.admits(point)).isEqualTo(value >= 0 && value <= 2);
    }
  }
}
