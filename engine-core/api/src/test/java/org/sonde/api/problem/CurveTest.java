package org.sonde.api.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sonde.api.Either;

class CurveTest {
  private static double[] of(double... values) {
    return values;
  }

  @Test
  void readsFallingAndRepeatedRows() {
    assertThat(Curve.ofRows(of(3, 2, 2, 1), of(30, 20, 20, 10)))
        .isEqualTo(new Curve(of(1, 2, 3), of(10, 20, 30)));
  }

  @Test
  void saysWhyRowsAreNoCurve() {
    assertThatThrownBy(() -> Curve.ofRows(of(), of())).hasMessage("it is empty");
    assertThatThrownBy(() -> Curve.ofRows(of(1, 3, 2, 4), of(0, 0, 0, 0)))
        .hasMessage("it is not sorted: 2 is beside 3");
    assertThatThrownBy(() -> Curve.ofRows(of(1, 2, 2), of(0, 1, 5)))
        .hasMessage("it has two values at 2");
    assertThatThrownBy(() -> Curve.ofRows(of(1, 2.5), of(0, Double.NaN)))
        .hasMessage("it has no finite value at 2.5");
  }

  @Test
  void interpolatesAndNeverExtrapolates() {
    Curve curve = new Curve(of(0, 1, 3), of(0, 10, 50));
    assertThat(curve.on(of(0.5, 2, 3.000001)).values()).containsExactly(5, 30, 50);
    assertThatThrownBy(() -> curve.on(of(0, 3.1))).hasMessageStartingWith("it is short");
    assertThatThrownBy(() -> curve.on(of(-0.1, 3))).hasMessageStartingWith("it is short");
    assertThatThrownBy(() -> curve.at(3.1)).hasMessageContaining("no value at 3.1");
  }

  @Test
  void takesPositionsThatWereRoundedForTheGridsOwn() {
    Curve curve = new Curve(of(100_000, 125_892.541, 158_489.319), of(1, 5, 2));
    assertThat(curve.on(of(100_000, 125_893, 158_489)).values()).containsExactly(1, 5, 2);
  }

  @Test
  void namesColumnsWithTheDigitsThatTellThemApart() {
    assertThat(Curve.columns("g", of(-0.5, 0, 2.5e-9, 125_892.541, 1e6)))
        .containsExactly("g[-0.5]", "g[0]", "g[2.5e-9]", "g[125893]", "g[1000000]");
    assertThat(Curve.columns("g", of(1_000_000.1, 1_000_000.2)))
        .containsExactly("g[1000000.1]", "g[1000000.2]");
  }

  @Test
  void spreadsAGridOverItsRange() {
    Grid.Spacing decades = new Grid.Spacing(List.of(1.0, 100.0), 3, Optional.of(Grid.Scale.LOG));
    assertThat(new Grid("", Optional.of(Either.ofSecond(decades))).positions().orElseThrow())
        .containsExactly(1, 10, 100);
    assertThatThrownBy(new Grid("", Optional.of(Either.ofFirst(List.of(2.0, 1.0))))::positions)
        .hasMessageContaining("each above the last");
  }
}
