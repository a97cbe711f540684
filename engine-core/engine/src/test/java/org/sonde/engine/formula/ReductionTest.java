package org.sonde.engine.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.problem.Curve;
import org.sonde.engine.Workflows;

class ReductionTest {
  private static final double[] X = {0.5};
  private static final Map<String, Double> GIVEN = Map.of("y", 0.0, "z", 1.0);
  private static final Map<String, Curve> CURVES =
      Map.of(
          "y",
          new Curve(new double[] {0, 1, 3}, new double[] {2, -6, 4}),
          "z",
          Curve.numbered(new double[] {1, 1, 1}));

  @TempDir Path folder;

  private static String outputs(String formula) {
    return "outputs={y: {along: t}, z: {along: t}, f: {formula: '" + formula + "'}}";
  }

  private OutputFormulas of(String formula) {
    return OutputFormulas.of(Workflows.problem(folder, outputs(formula)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max(y) | 4",
        "min( y ) | -6",
        "mean(y + 3) | 3",
        "integral(y) | -4",
        "max(abs(y)) * x | 3",
        "max(max(y), 5, x) | 5",
        "min(max(y, 3)) | 3",
        "mean(y - min(y)) + mean(z) | 7"
      })
  void reducesPositionByPosition(String formula, double value) {
    assertThat(of(formula).complete(X, GIVEN, CURVES)).containsEntry("f", value);
  }

  @Test
  void saysWhyItHasNoValue() {
    assertThat(of("max(y - z)").complete(X, GIVEN, CURVES)).doesNotContainKey("f");
    assertThat(of("max(y - z)").whyMissing("f", X, GIVEN, CURVES).orElseThrow())
        .contains("all on one grid");
    assertThat(of("max(log(y))").whyMissing("f", X, GIVEN, CURVES))
        .contains("max(log(y)) is not finite");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 * y | needs a number; reduce it",
        "max(y, 0) | needs a number; reduce it",
        "max(x) + max(y) | needs a curve",
        "mean(y, z) | takes one argument"
      })
  void checkRefusesAMixOfCurvesAndNumbers(String formula, String message) {
    assertThatThrownBy(() -> Workflows.load(folder, outputs(formula)))
        .hasMessageContaining(message);
  }
}
