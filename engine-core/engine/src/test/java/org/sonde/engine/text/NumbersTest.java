package org.sonde.engine.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Test
  void everyDoubleReadsBackExactly() {
    RandomGenerator random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double value =
          i % 2 == 0
              ? Double.longBitsToDouble(random.nextLong())
              : Math.rint(random.nextGaussian() * Math.pow(10, i % 20));
      if (Double.isFinite(value)) {
        assertThat(Double.doubleToLongBits(Double.parseDouble(Numbers.exact(value))))
            .isEqualTo(Double.doubleToLongBits(value));
        assertThat(Numbers.decimal(Numbers.exact(value))).hasValue(value);
      }
    }
  }

  @Test
  void jsonKeepsInfinitiesAndTheSignOfZero() {
    double[] values = {
      Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, -0.0, 1e15, 3, 1e-300
    };
    String line = Json.line(new Tree().with("x", values).with("a\"\n", "é\\"));
    Tree read = Json.read(line.getBytes(StandardCharsets.UTF_8));
    assertThat(Arrays.equals(read.numbers("x"), values)).isTrue();
    assertThat(read.text("a\"\n")).isEqualTo("é\\");
  }

  @ParameterizedTest
  @CsvSource({
    "2.5D+03, 2500",
    "4.2-107, 4.2e-107",
    "-.75E-02, -0.0075",
    "1.+100, 1e100",
    "+3, 3",
    "1q2, 100"
  })
  void readsFortran(String text, double value) {
    assertThat(Numbers.printed(text)).hasValue(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"********", "NaN", "-nan(ind)", "Infinity", "1.#QNAN", "N/A"})
  void knowsMarksOfNoValue(String text) {
    assertThat(Numbers.printed(text).orElseThrow()).isNaN();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ".", "1e", "1f", "1d", "0x10", "2024-123", "1.5-2", "1,5", "1 2", "--1"})
  void refusesWhatOnlyLooksLikeANumber(String text) {
    assertThat(Numbers.printed(text)).isEmpty();
  }
}
