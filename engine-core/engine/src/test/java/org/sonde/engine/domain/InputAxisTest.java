package org.sonde.engine.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Measure;

/** What every kind of input must satisfy. A new kind joins {@link #KINDS}. */
class InputAxisTest {
  private static final Input PLAIN = new Input.Range("plain", "", -3, 8, false, false);
  private static final Input LOG = new Input.Range("log", "", 0.01, 40, true, false);
  private static final Input WHOLE = new Input.Range("whole", "", 2, 6, false, true);
  private static final Input NORMAL = new Input.Normal("normal", "", 30, 4);
  static final List<Input> KINDS =
      List.of(PLAIN, LOG, WHOLE, new Input.Range("both", "", 1, 9, true, true), NORMAL);

  @ParameterizedTest
  @FieldSource("KINDS")
  void theMeasuresFactsAgree(Input input) {
    InputAxis axis = InputAxis.of(input);
    for (double share : new double[] {0.02, 0.4, 0.93}) {
      double x = axis.quantile(share);
      assertThat(axis.cumulative(x)).isCloseTo(share, within(1e-9));
      assertThat((axis.cumulative(x + 1e-4) - axis.cumulative(x - 1e-4)) / 2e-4)
          .isCloseTo(axis.density(x), within(1e-6));
    }
    double meanSquare =
        IntStream.range(0, 10_000)
            .mapToDouble(i -> Math.pow(axis.quantile((i + 0.5) / 10_000), 2) / 10_000)
            .sum();
    assertThat(axis.secondMoment()).isCloseTo(meanSquare, within(1e-3));
    assertThat(axis.reach(3)).isEqualTo(axis.bounded() ? 1 : 3);
  }

  @ParameterizedTest
  @FieldSource("KINDS")
  void theDerivativeIsThatOfTheScaling(Input input) {
    InputAxis axis = InputAxis.of(input);
    double value = axis.unrounded(0.3);
    double step = axis.toScaled(value + 1e-5) - axis.toScaled(value - 1e-5);

    assertThat(axis.derivative(value) * step / 2e-5).isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @FieldSource("KINDS")
  void aGridRisesThroughValuesThatTheInputTakes(Input input) {
    InputAxis axis = InputAxis.of(input);
    double[] values = Arrays.stream(axis.grid(20)).map(axis::unrounded).toArray();

    assertThat(values).hasSize((int) Math.min(20, axis.count())).isSorted().doesNotHaveDuplicates();
    for (double value : values) {
      assertThat(axis.inRange(value)).isTrue();
      assertThat(axis.misfit(value)).isEmpty();
      assertThat(Double.parseDouble(axis.text(value))).isEqualTo(value);
    }
  }

  @Test
  void aValueBetweenIntegersCanBePredictedAtButOneWithNoLogarithmCannot() {
    assertThat(InputAxis.of(WHOLE).misfit(2.5).orElseThrow().scalable()).isTrue();
    assertThat(InputAxis.of(LOG).misfit(0).orElseThrow().scalable()).isFalse();
    assertThat(InputAxis.of(WHOLE).misfit(70)).isEmpty();
  }

  @Test
  void aDomainFollowsAMeasureOnlyIfEveryInputIsContinuousWithIt() {
    assertThat(over(PLAIN, LOG).follows(Measure.UNIFORM)).isTrue();
    assertThat(over(PLAIN, WHOLE).follows(Measure.UNIFORM)).isFalse();
    assertThat(over(NORMAL).follows(Measure.NORMAL)).isTrue();
    assertThat(Measure.values()).noneMatch(over(PLAIN, NORMAL)::follows);
  }

  @Test
  void aDomainMeasuresDistancesAndMapsBackToTheUnitCube() {
    Domain domain = over(LOG, NORMAL);

    assertThat(domain.toUnitCube(domain.fromUnitCube(new double[] {0.2, 0.9})))
        .containsExactly(new double[] {0.2, 0.9}, within(1e-9));
    assertThat(domain.distanceToNearest(new double[2], new double[][] {{1, 1}, {0.3, -0.4}}))
        .isCloseTo(0.5, within(1e-15));
  }

  private static Domain over(Input... inputs) {
    return new InputSpace(List.of(inputs), List.of());
  }
}
