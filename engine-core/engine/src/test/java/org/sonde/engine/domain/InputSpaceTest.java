package org.sonde.engine.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;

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
}
