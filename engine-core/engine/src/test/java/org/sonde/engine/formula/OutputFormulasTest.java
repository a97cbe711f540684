package org.sonde.engine.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.Workflows;

class OutputFormulasTest {
  private static final String CHAIN =
      "{back: {formula: 1 / ratio}, ratio: {formula: a / b}, a: , b: , twice: {formula: 2 * x}}";
  private static final double[] X = {0.25};

  @TempDir Path folder;

  private OutputFormulas of(String outputs) {
    return OutputFormulas.of(Workflows.problem(folder, "outputs=" + outputs));
  }

  @Test
  void aChainIsWorkedOutInAnyOrderAndOutranksAStoredValue() {
    assertThat(of(CHAIN).complete(X, Map.of("a", 8.0, "b", 2.0, "ratio", 99.0), Map.of()))
        .containsExactly(
            entry("back", 0.25),
            entry("ratio", 4.0),
            entry("a", 8.0),
            entry("b", 2.0),
            entry("twice", 0.5));
  }

  @Test
  void aGapCostsOnlyWhatDependsOnItAndIsTracedToItsCause() {
    OutputFormulas formulas = of(CHAIN);
    Map<String, Double> zero = Map.of("a", 8.0, "b", 0.0);
    assertThat(formulas.complete(X, zero, Map.of())).containsOnlyKeys("a", "b", "twice");
    assertThat(formulas.whyMissing("back", X, zero, Map.of()))
        .contains("a / b is infinite at a = 8, b = 0");
    assertThat(formulas.whyMissing("ratio", X, Map.of("a", 0.0, "b", 0.0), Map.of()))
        .contains("a / b is undefined at a = 0, b = 0");
    assertThat(formulas.whyMissing("back", X, Map.of("a", 8.0), Map.of()))
        .contains("a / b needs 'b', which has no value");
    assertThat(formulas.whyMissing("b", X, Map.of("a", 8.0), Map.of())).isEmpty();
  }

  @Test
  void aFailedRunGainsNoValueFromItsInputs() {
    assertThat(of(CHAIN).complete(X, Map.of(), Map.of())).isEmpty();
  }

  @Test
  void aRedefinitionReachesWhatUsesIt() {
    OutputFormulas before = of(CHAIN);
    assertThat(of(CHAIN).redefinedSince(before)).isEmpty();
    assertThat(of(CHAIN.replace("a / b", "b / a")).redefinedSince(before))
        .containsOnly("ratio", "back");
    assertThat(of(CHAIN.replace("formula: a / b", "")).redefinedSince(before))
        .containsOnly("ratio", "back");
    assertThat(of(CHAIN.replace("2 * x", "3 * x")).redefinedSince(before)).containsOnly("twice");
  }
}
