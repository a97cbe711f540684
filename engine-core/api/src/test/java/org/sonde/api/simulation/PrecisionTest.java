package org.sonde.api.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PrecisionTest {
  @Test
  void itRoundsAsAFormatDoesAndThenTheFormatChangesNothing() {
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 2000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9));
      int count = random.nextInt(12);
      boolean fixed = random.nextBoolean();
      String format = "%." + count + (fixed ? "f" : "e");
      double rounded =
          (fixed ? Precision.ofDecimals(count) : Precision.ofDigits(count + 1)).round(value);
      for (double given : new double[] {value, rounded}) {
        assertThat(Double.parseDouble(String.format(Locale.ROOT, format, given)) + 0.0)
            .as("%s of %s", format, given)
            .isEqualTo(rounded);
      }
    }
  }

  @Test
  void bothLimitsHold() {
    Precision both = Precision.ofDecimals(2).and(Precision.ofDigits(3));
    assertThat(both.round(0.01234)).isEqualTo(0.01);
    assertThat(both.round(12345)).isEqualTo(12300);
    assertThat(both.round(-0.011, RoundingMode.FLOOR)).isEqualTo(-0.02);
    assertThat(Precision.EXACT.round(Math.PI)).isEqualTo(Math.PI);
  }
}
