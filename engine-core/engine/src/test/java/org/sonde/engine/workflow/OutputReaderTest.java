package org.sonde.engine.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.engine.Workflows;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.YamlWriter;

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

  @Test
  void describingOneOutputOnTheCommandLineKeepsTheOthers() {
    Problem problem =
        Workflows.problem(folder, "outputs=[a, b]", "outputs.a=c", "outputs.b.scale=log");
    assertThat(problem.outputs()).containsExactly("c", "b");
    assertThat(problem.output("b").scale()).isEqualTo(Output.Scale.LOG);
  }

  @Test
  void everySpellingReadsBackAsItWasMeantAndSoDoesWhatCheckPrints() {
    Random random = new Random(17);
    List<String> names =
        new ArrayList<>(
            List.of("on", "no", "y", "e", "null", "wall-height", "a.b", "größe", "f 2"));
    List<String> units = List.of("", "mm", "%", "1", "m/s^2", "°C", "no", "kg: dry", "[-]");
    for (int trial = 0; trial < 60; trial++) {
      Collections.shuffle(names, random);
      List<Output> meant = new ArrayList<>();
      StringBuilder text =
          new StringBuilder(
              "inputs: {x: [0, 1]}\nsimulator: lab\nsurrogate: unfitted\npipeline: []\noutputs:\n");
      for (String name : names.subList(0, 1 + random.nextInt(5))) {
        Output output =
            new Output(
                name,
                units.get(random.nextInt(units.size())),
                List.of(Output.Scale.values()).get(random.nextInt(3)),
                Optional.of("max(x, " + names.get(random.nextInt(Math.max(1, meant.size()))) + ")")
                    .filter(unused -> !meant.isEmpty() && random.nextBoolean()));
        meant.add(output);
        text.append("  ")
            .append(name)
            .append(':')
            .append(spell(output, random.nextBoolean()))
            .append('\n');
      }
      Workflow workflow = read(text.toString());
      assertThat(workflow.problem().declarations()).as("%s", text).isEqualTo(meant);
      assertThat(stored(workflow).declarations()).isEqualTo(meant);
      assertThat(read(YamlWriter.document(workflow.filled())).problem().declarations())
          .isEqualTo(meant);
    }
  }

  private static String spell(Output output, boolean flow) {
    List<String> keys = new ArrayList<>();
    output
        .formula()
        .ifPresent(formula -> keys.add("formula: " + (flow ? "'" + formula + "'" : formula)));
    if (!output.unit().isEmpty()) {
      keys.add("unit: '" + output.unit() + "'");
    }
    if (output.scale() != Output.Scale.AUTO) {
      keys.add("scale: " + Words.kebab(output.scale().name()));
    }
    return flow ? " {" + String.join(", ", keys) + "}" : "\n    " + String.join("\n    ", keys);
  }

  private Workflow read(String text) {
    return new WorkflowLoader(Workflows.CATALOG, folder)
        .file(Workflows.write(folder.resolve("spelt.yaml"), text), List.of());
  }

  @Test
  void aBoundThatALogScaleDecidesIsPointedOut() {
    Function<String, Workflow> bounded =
        bound ->
            Workflows.load(
                folder,
                "outputs.y.scale=log",
                "goal={kind: minimize, subject-to: '" + bound + "'}");
    for (String never : List.of("y <= 0", "-3 < y < -1")) {
      assertThatThrownBy(() -> bounded.apply(never)).hasMessageContaining("no run can meet");
    }
    for (String always : List.of("y > 0", "-1 <= y <= 5")) {
      assertThat(bounded.apply(always).extensions().warnings().keySet())
          .singleElement()
          .asString()
          .contains("always holds");
    }
    assertThat(bounded.apply("y <= 1e-9").extensions().warnings()).isEmpty();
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
        "{y: log} | outputs.y: | a mapping {scale, unit, formula, along, grid}",
        "{y: , x: {formula: 2 * y}} | outputs.x: | already names an input",
        "{y: , top: {formula: max(x, y)}} | outputs.top: | in quotes",
        "{_y: } | outputs._y: | reserved",
        "{} | outputs: | name them"
      })
  void aFaultNamesItsPlace(String outputs, String place, String remedy) {
    assertThatThrownBy(() -> Workflows.load(folder, "outputs=" + outputs))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, remedy);
  }
}
