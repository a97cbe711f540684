package org.sonde.engine.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;

class InputSpaceTest {
  @ParameterizedTest
  @CsvSource({"0, 1, false", "2459000.1, 2459000.2, false", "1e-9, 3e7, true"})
  void admitsTheEndsOfARangeAndNothingBeyond(double lower, double upper, boolean log) {
    Domain domain =
        new InputSpace(List.of(new Input.Range("x", "", lower, upper, log, false)), List.of());
    Predicate<Double> admitted = value -> domain.admits(domain.toScaled(new double[] {value}));

    assertThat(admitted)
        .accepts(lower, upper)
        .rejects(lower - 1e-12 * (1 + lower), upper * (1 + 1e-12));
    assertThat(domain.admits(domain.lower()) && domain.admits(domain.upper())).isTrue();
  }

  @Test
  void aRunThatWasMadeOnTheRegionsEdgeIsAdmitted() {
    List<Input> inputs =
        List.of(
            new Input.Range("a", "", 0.1, 7.3, false, false),
            new Input.Range("b", "", 0.3, 90, true, false));
    Domain domain = new InputSpace(inputs, List.of(values -> values[0] <= values[1]));
    new SplittableRandom(1)
        .doubles(500, 0.3, 7.3)
        .forEach(
            edge -> {
              assertThat(domain.admits(domain.toScaled(new double[] {edge, edge}))).isTrue();
              assertThat(domain.admits(domain.toScaled(new double[] {edge, edge * (1 - 1e-9)})))
                  .isFalse();
            });
  }

  @Test
  void roundedValuesStayWithinTheRangeAndSurviveScaling() {
    Domain domain =
        new InputSpace(List.of(new Input.Range("x", "", -0.26, 0.37, false, false)), List.of())
            .rounded(List.of(Precision.ofDecimals(1)));
    assertThat(
            IntStream.rangeClosed(-100, 100)
                .mapToObj(i -> domain.toUser(domain.snap(new double[] {i / 100.0}))[0])
                .distinct())
        .containsExactly(-0.2, -0.1, 0.0, 0.1, 0.2, 0.3);
  }
}
