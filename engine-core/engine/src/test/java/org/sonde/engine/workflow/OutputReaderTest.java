package org.sonde.engine.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.engine.Workflows;
import org.sonde.engine.text.Json;

class OutputReaderTest {
  @TempDir Path folder;

  private static Problem stored(Workflow workflow) {
    return ProblemReader.stored(
        Json.read(Json.line(workflow.filled()).getBytes(StandardCharsets.UTF_8)), "journal");
  }

  @Test
  void aMappingDescribesEachOutputAndSurvivesStorage() {
    Workflow workflow =
        Workflows.load(
            folder, "outputs={sag: {scale: log, unit: mm}, on: , no: {}, r: {formula: on / no}}");
    Problem problem = workflow.problem();
    assertThat(problem.declarations())
        .containsExactly(
            new Output("sag", "mm", Output.Scale.LOG, Optional.empty()),
            Output.named("on"),
            Output.named("no"),
            new Output("r", "", Output.Scale.AUTO, Optional.of("on / no")));
    assertThat(problem.simulated()).containsExactly("sag", "on", "no");
    assertThat(problem.over(problem.domain()).with(problem.goal())).isEqualTo(problem);
    assertThat(stored(workflow).declarations()).isEqualTo(problem.declarations());
  }

  @Test
  void outputsThatAreOnlyNamedAreStoredAsAList() {
    assertThat(Workflows.load(folder, "outputs={a: , b: {scale: auto}}").filled().get("outputs"))
        .isEqualTo(List.of("a", "b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{lift: , r: {formula: lfit / 2}} | outputs.r.formula: | did you mean 'lift'?",
        "{y: , a: {formula: b}, b: {formula: c + y}, c: {formula: b}} | outputs.b.formula: | b uses c uses b",
        "{y: {formula: y / 1000}} | outputs.y.formula: | another name",
        "{area: {formula: x^2}} | outputs: | inputs alone",
        "{y: {scale: lag}} | outputs.y.scale: | did you mean 'log'?",
        "{y: {units: m}} | outputs.y: | did you mean 'unit'?",
        "{y: log} | outputs.y: | a mapping {scale, unit, formula}",
        "{y: , x: {formula: 2 * y}} | outputs.x: | already names an input",
        "{_y: } | outputs._y: | reserved",
        "{} | outputs: | name them"
      })
  void aFaultNamesItsPlace(String outputs, String place, String remedy) {
    assertThatThrownBy(() -> Workflows.load(folder, "outputs=" + outputs))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, remedy);
  }
}
