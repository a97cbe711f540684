package org.sonde.engine.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.engine.Workflows;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.text.Json;
import org.sonde.engine.yaml.YamlWriter;

class DomainReaderTest {
  private static final String METALS =
      "inputs.m={choices: {steel: {e: 210, tag: S}, tin: {e: 5e1, tag: T}}}";

  @TempDir Path folder;

  private static List<String> texts(Domain domain) {
    return Arrays.stream(domain.enumerate(1000).orElseThrow())
        .map(
            point ->
                String.join(
                    " ",
                    domain.shown(domain.toUser(point)).values().stream()
                        .map(String::valueOf)
                        .toList()))
        .toList();
  }

  @Test
  void choicesStayAsTypedThroughTheJournalAndTheFilledInWorkflow() {
    List<String> typed =
        List.of("NO", "on", "007", "1e3", "1.50", "null", "~", "true", "0x1F", "1:30");
    Workflow workflow =
        Workflows.load(folder, "inputs.x={choices: [" + String.join(", ", typed) + "]}");
    String journalled = Json.line(workflow.filled());
    Problem stored =
        ProblemReader.stored(Json.read(journalled.getBytes(StandardCharsets.UTF_8)), "journal");
    Problem again =
        Workflows.problem(folder, "inputs=" + YamlWriter.inline(workflow.filled().get("inputs")));

    assertThat(List.of(workflow.problem(), stored, again))
        .allSatisfy(problem -> assertThat(problem.domain().axis(0).choices()).isEqualTo(typed));
  }

  @Test
  void aBareListIsARangeOfNumbersOrChoicesOfWords() {
    assertThat(Workflows.problem(folder, "inputs.x=['1', 2]").domain().axis(0).discrete())
        .isFalse();
    assertThat(
            Workflows.problem(folder, "inputs.x=[no, 2-propanol, yes]").domain().axis(0).choices())
        .containsExactly("no", "2-propanol", "yes");
    assertThat(Workflows.load(folder, "inputs.x=[-pi, pi]").extensions().warnings().keySet())
        .anyMatch(warning -> warning.contains("read as two choices"));
  }

  @Test
  void stepsGiveTheDecimalsThatAPersonWouldWrite() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20; trial++) {
      BigDecimal first = BigDecimal.valueOf(random.nextInt(-500, 500), random.nextInt(4));
      BigDecimal step = BigDecimal.valueOf(random.nextInt(1, 99), random.nextInt(4));
      int count = random.nextInt(2, 40);
      BigDecimal end =
          first.add(step.multiply(BigDecimal.valueOf(count - (trial % 2 == 0 ? 1 : 0.25))));
      Domain domain =
          Workflows.problem(
                  folder, "inputs.x={range: [%s, %s], step: %s}".formatted(first, end, step))
              .domain();

      assertThat(
              Arrays.stream(domain.enumerate(99).orElseThrow())
                  .map(point -> domain.toUser(point)[0]))
          .containsExactlyElementsOf(
              IntStream.range(0, count)
                  .mapToObj(i -> first.add(step.multiply(BigDecimal.valueOf(i))).doubleValue())
                  .toList());
    }
  }

  @Test
  void aRegionCanNameChoicesAndTheirConstants() {
    Domain domain =
        Workflows.problem(
                folder,
                "inputs={a: [tin, lead, steel], t: {values: [4, 1]}}",
                METALS,
                "region=[a != lead, a != m, m.e * t > 60]")
            .domain();

    assertThat(texts(domain)).containsExactly("tin 1.0 steel", "tin 4.0 steel", "steel 4.0 tin");
  }

  @Test
  void anInputOutranksAConstantOfItsName() {
    String formula = "outputs={y: {}, z: {formula: m.e * y}}";
    assertThat(
            OutputFormulas.of(Workflows.problem(folder, METALS, formula))
                .complete(new double[] {0.5, 1}, Map.of("y", 2.0), Map.of()))
        .containsEntry("z", 100.0);
    assertThat(
            OutputFormulas.of(Workflows.problem(folder, "inputs={m.e: [0, 1]}", METALS, formula))
                .complete(new double[] {0.5, 1}, Map.of("y", 2.0), Map.of()))
        .containsEntry("z", 1.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      inputs.x=[0, 1O] | '1O' is not a number
      inputs.x=[1, 2, 3] | list more under 'values'
      inputs.x=[a, b, a] | 'a' is listed twice
      inputs.x={choices: [a]} | at least two choices
      inputs.x={choices: [a, ' b']} | start or end with a space
      inputs.x={choices: {a: {e: 1}, b: {f: 2}}} | 'b' has no 'e'
      inputs.x={values: [1, 2, 1.0]} | 1 is listed twice
      inputs.x={values: [0, 2], scale: log} | needs values above 0
      inputs.x={values: [1, 2], range: [0, 3]} | give one of
      inputs.x={values: [1, 2], decimals: 1} | do not apply
      inputs.x={range: [0, 1], step: 2} | longer than the range
      inputs.x={range: [1, 9], step: 2, scale: log} | no log scale
      inputs.x={range: [0, .inf]} | must be finite
      inputs.x={beta: {alpha: 1, beta: 2}} | needs a 'range'
      inputs.x={exponential: {mean: 1}, range: [-2, -1]} | next to nothing
      inputs.x={triangular: {low: 0, mode: 3, high: 2}} | 'mode' between them
      inputs.x={gumbel: {mean: 1, sd: 1}, step: 1} | only to a plain range
      region=[x = 1] | write an equality with ==
      region=[x * u == 0.5] | must be linear
      region=[abs(x - u) == 0.5] | must be linear
      region=[m.e * x == 1] | must be linear
      region=[x != 1] | only to a choice
      region=[m != steal] | did you mean 'steel'?
      region=[m.tag > 1] | unknown name 'm.tag'
      region=[x + u == 1, 2 * x + 2 * u == 1] | contradict
      region=[x + u == 3] | leave no room
      region=[x + u <= 1, x + u >= 1] | one equality with ==
      correlation=[[x, uu, 0.5]] | correlation.0: no input is named 'uu'
      correlation=[[x, u]] | two inputs and a number
      correlation=[[x, u, 1]] | strictly between
      correlation=[[x, m, 0.5]] | is a choice
      correlation=[[x, u, 0.5], [u, x, 0.4]] | already has another
      correlation=[[x, u, 0.9], [u, v, 0.9]] | all these correlations at once
      """)
  void aFaultIsNamedWithItsRemedy(String change, String message) {
    assertThatThrownBy(
            () -> Workflows.load(folder, "inputs.u=[0, 1]", "inputs.v=[0, 1]", METALS, change))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void twoOppositeBoundsThatRoundedValuesMeetStillMakeARegion() {
    String input = "{range: [0, 1], decimals: 3}";
    Domain domain =
        Workflows.problem(
                folder, "inputs={a: " + input + ", b: " + input + "}", "region=[a <= b, a >= b]")
            .domain();

    assertThat(Arrays.asList(domain.spread(5, new SplittableRandom(1))))
        .allMatch(x -> x[0] == x[1]);
  }
}
