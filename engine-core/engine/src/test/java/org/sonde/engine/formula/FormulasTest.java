package org.sonde.engine.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.BadInputException;
import org.sonde.engine.domain.InputSpace;

class FormulasTest {
  private static final List<String> NAMES = List.of("x", "e1", "wall-height");
  private static final double[] AT = {3, 2, 10};

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -x^2 | -9
      2^-1 | 0.5
      2^3^2 | 512
      x**2*2 | 18
      x - e1 - 1 | 0
      12 / x / 2 | 2
      1e1 * e1 | 20
      wall-height - x | 7
      min(x, e1, 5) + max(x, e1) | 5
      log(exp(2)) + log10(100) | 4
      cos(pi) | -1
      mod(-1, x) | 2
      1 / 0 | Infinity
      """)
  void evaluates(String formula, double value) {
    assertThat(new Formulas().compile(formula, NAMES).applyAsDouble(AT))
        .isCloseTo(value, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2x | expected an operator
      sqtr(x) | did you mean 'sqrt'
      x + el | did you mean 'e1'
      (x + 1 | expected ')'
      x + | expected a number
      atan2(x) | expected ','
      x < 1 | expected an operator
      """)
  void namesTheFault(String formula, String message) {
    assertThatThrownBy(() -> new Formulas().compile(formula, NAMES))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsNesting() {
    assertThatThrownBy(() -> new Formulas().compile("(".repeat(2000) + "x", NAMES))
        .hasMessageContaining("at most 100 deep");
  }

  @ParameterizedTest
  @CsvSource({
    "x <= 3, true",
    "x < 3, false",
    "1 < e1 <= x, true",
    "1 < x <= e1, false",
    "sqrt(-x) >= 0, false",
    "x*x > 8, true"
  })
  void compares(String text, boolean holds) {
    assertThat(Formulas.inequality(text, NAMES, new InputSpace(List.of(), List.of())).test(AT))
        .isEqualTo(holds);
  }
}
