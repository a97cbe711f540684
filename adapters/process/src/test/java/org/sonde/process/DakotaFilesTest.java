package org.sonde.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.simulation.RunFailure;
import org.sonde.engine.table.FileReadings;

class DakotaFilesTest {
  @Test
  void everyInputReadsBackExactlyAndStaysInItsColumns() {
    RandomGenerator random = new SplittableRandom(3);
    for (int i = 0; i < 3000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-80, 80));
      assertThat(Double.parseDouble(DakotaParameters.real(value))).isEqualTo(value);
      assertThat(DakotaParameters.real(value)).hasSizeLessThanOrEqualTo(22);
    }
    for (double value : new double[] {-Double.MAX_VALUE, -Double.MIN_NORMAL, Double.MIN_VALUE, 0}) {
      assertThat(Double.parseDouble(DakotaParameters.real(value))).isEqualTo(value);
    }
  }

  @Test
  void labelsDerivativesAndMetadataNeverMoveAValue() throws RunFailure {
    List<String> labels =
        List.of("", " 1st_mode", " -lift", " u[2]", " .x", " +", " 3d", " na", " σ", " 1-2a");
    List<String> endings =
        List.of("", "[ 1 2 ]\n[3 4]\n", "[[ 1 2\n3 4 ]]\n7\n", "0.5 seconds\n8\n");
    RandomGenerator random = new SplittableRandom(4);
    for (int i = 0; i < 500; i++) {
      double f = random.nextGaussian();
      double g = random.nextGaussian() * 1e-9;
      String gap = List.of("\n", "\r\n", " ", "\t").get(random.nextInt(4));
      String text =
          (f + labels.get(random.nextInt(labels.size())) + gap)
              + (g + labels.get(random.nextInt(labels.size())) + gap)
              + endings.get(random.nextInt(endings.size()));
      assertThat(results(Optional.empty()).read(text)).as(text).isEqualTo(Map.of("f", f, "g", g));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2 g;1 f;9 seconds | 1 | 2
      1 NA | 1 | NaN
      1;NA;9 seconds | 1 | NaN
      {"gradients": {"f": [7]}, "functions": {"g": "2", "h": 3, "f": 1}, "fail": false} | 1 | 2
      {"functions": {"f": NaN, "g": null}} | NaN | NaN
      """)
  void reads(String text, double f, double g) throws RunFailure {
    assertThat(results(Optional.empty()).read(text.replace(';', '\n')))
        .isEqualTo(Map.of("f", f, "g", g));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1;2.5.1;9 seconds | where a number belongs
      1 f;2 g;3 f;4 g | unclear which is 'f'
      7 a;8 b;1 f | unclear which is 'f'
      {"functions": {"f": 1, "g": 2}, "fail": true} | wrote 'fail'
      {"fail": "true"} | wrote 'fail'
      {"functions": {"f": 1}, "metadata": {"g": 2}} | no 'g' under 'functions'
      {"functions": {"f": 1, "g": [2]}} | where a number belongs
      {"functions": {"f": 1, "g": 2 | is not JSON
      """)
  void refuses(String text, String message) {
    assertThatThrownBy(() -> results(Optional.empty()).read(text.replace(';', '\n')))
        .isInstanceOf(RunFailure.class)
        .hasMessageContaining(message);
  }

  @Test
  void declaredMetadataCannotStandInForAMissingFunction() {
    assertThatThrownBy(() -> results(Optional.of(List.of("seconds"))).read("1\n9\n"))
        .hasMessageContaining("holds 2 values for the 2 outputs [f, g] and the metadata [seconds]");
  }

  private static DakotaResults results(Optional<List<String>> metadata) {
    return new DakotaResults("results.out", List.of("f", "g"), metadata, new FileReadings());
  }
}
