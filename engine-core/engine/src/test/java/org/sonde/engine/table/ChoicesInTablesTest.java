package org.sonde.engine.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.Workflows;
import org.sonde.engine.yaml.YamlWriter;

class ChoicesInTablesTest {
  private static final String CHOICES =
      "inputs.x={choices: [Co, CO, dry ice, '007', 'true', é, NA, max]}";

  @TempDir Path folder;

  private Imported read(Problem problem, String text) {
    return Imported.from(Workflows.write(folder.resolve("t.csv"), text), problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "Co|0",
        "CO|1",
        "  Dry Ice |2",
        "dry\u00a0ice|2",
        "7|3",
        "TRUE|4",
        "e\u0301|5",
        "NA|6",
        "Max|7"
      })
  void aChoiceIsReadAsPeopleRespellIt(String cell, double place) {
    Imported table = read(Workflows.problem(folder, CHOICES), "x,y\nCo,1\nCO,2\n" + cell + ",3\n");

    assertThat(table.runs().get(2).inputs()).containsExactly(place);
    assertThat(table.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "co | t.csv:2: x: 'co' could be 'Co' or 'CO'",
        "dry ic | did you mean 'dry ice'?",
        "1 | has no choice '1'",
        "`` | the cell is empty"
      })
  void anyOtherIsRefusedWithTheNearest(String cell, String message) {
    assertThatThrownBy(() -> read(Workflows.problem(folder, CHOICES), "x,y\n" + cell + ",3\n"))
        .hasMessageContaining(message);
  }

  @Test
  void aLabelSaysNothingOfTheDecimalMark() {
    Problem problem = Workflows.problem(folder, "inputs.x={choices: ['1.5', '2.5']}");

    assertThat(read(problem, "x;y\n1.5;1,250\n2.5;3,5\n").runs().get(0).value("y")).isEqualTo(1.25);
  }

  @Test
  void aMarkThatCouldSeparateThousandsDoesNotPickBetweenTwoLabels() {
    Problem problem = Workflows.problem(folder, "inputs.x={choices: ['1', '1000']}");

    assertThatThrownBy(() -> read(problem, "x;y\n1,000;3\n"))
        .hasMessageContaining("could be '1' or '1000'");
  }

  @Test
  void aValueOffTheListIsKeptButIsNoAnswer() {
    Problem problem = Workflows.problem(folder, "inputs.x={values: [1e-9, 1e-6, 0.3, 2]}");
    List<Run> runs = read(problem, "x,y\n0.30000001192,1\n2e-9,2\n").runs();

    assertThat(runs).extracting(run -> run.inputs()[0]).containsExactly(0.3, 2e-9);
    assertThat(runs).extracting(problem::feasible).containsExactly(true, false);
  }

  @Test
  void anyChoiceThatSondeWritesReadsBack() {
    SplittableRandom random = new SplittableRandom(1);
    String letters = "aA0 ,;\"'#=+-|@.é_";
    for (int trial = 0; trial < 150; trial++) {
      List<String> choices =
          Stream.generate(
                  () ->
                      random
                          .ints(random.nextInt(1, 5), 0, letters.length())
                          .collect(
                              StringBuilder::new,
                              (text, i) -> text.append(letters.charAt(i)),
                              StringBuilder::append)
                          .toString()
                          .strip())
              .filter(choice -> !choice.isEmpty())
              .distinct()
              .limit(4)
              .toList();
      Problem problem =
          Workflows.problem(folder, "inputs.x={choices: " + YamlWriter.inline(choices) + "}");
      Csv csv = new Csv().text("x").endRow();
      Stream.of(0.0, 1.0, 2.0, 3.0)
          .forEach(place -> csv.inputs(problem.domain(), new double[] {place}).endRow());

      try (RunTable rows =
          new RunTable(Workflows.write(folder.resolve("t.csv"), csv.take()), problem)) {
        for (int place = 0; place < 4; place++) {
          assertThat(rows.table().next()).as("%s", choices).isTrue();
          assertThat(rows.inputs()).as("%s", choices).containsExactly(place);
        }
      }
    }
  }
}
