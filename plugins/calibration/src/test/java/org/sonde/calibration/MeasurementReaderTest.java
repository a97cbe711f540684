package org.sonde.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Input;
import org.sonde.engine.table.FileReadings;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class MeasurementReaderTest {
  private final RecordingSetup setup =
      new RecordingSetup(
          Problems.over(
              List.of(
                  new Input.Range("rate", "", 0, 1, false, false),
                  new Input.Range("load", "kN", 0, 10, false, false),
                  new Input.Range("plies", "", 1, 4, false, true)),
              List.of()));

  @TempDir Path folder;

  private List<Map<String, Object>> read(byte[] content) throws IOException {
    MeasurementReader reader = new MeasurementReader(setup);
    reader.read(Files.write(folder.resolve("m.csv"), content), new FileReadings());
    reader.experiment(false);
    return reader.rows();
  }

  private List<Map<String, Object>> read(String lines) throws IOException {
    return read(lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void everyDialectAndOrderGivesTheSameRowsWhichReadBack() throws IOException {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      List<String> columns = new ArrayList<>(List.of("output", "value", "sd", "load"));
      Collections.shuffle(columns, random);
      String separator = List.of(",", ";", "\t").get(trial % 3);
      List<Map<String, Object>> rows = new ArrayList<>();
      StringBuilder text = new StringBuilder(String.join(separator, columns) + "\r\n");
      for (int i = random.nextInt(5); i >= 0; i--) {
        Map<String, Object> row =
            Map.of(
                "output",
                "y",
                "value",
                random.nextGaussian(),
                "sd",
                random.nextDouble(),
                "load",
                random.nextDouble(10));
        rows.add(row);
        String line =
            columns.stream().map(name -> "" + row.get(name)).collect(Collectors.joining(separator));
        text.append(separator.equals(";") ? line.replace('.', ',') : line).append("\r\n");
      }

      assertThat(
              read(
                  text.toString()
                      .getBytes(trial % 2 == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)))
          .isEqualTo(rows);
      MeasurementReader again = new MeasurementReader(setup);
      again.read(rows);
      assertThat(again.rows()).isEqualTo(rows);
    }
    assertThat(setup.warnings()).isEmpty();
  }

  @Test
  void whatIsLeftOutIsNamed() throws IOException {
    assertThat(read("output,value,sigma/y,1.5,0.1/y,NA,0.1"))
        .containsExactly(Map.of("output", "y", "value", 1.5));
    assertThat(setup.warnings())
        .anyMatch(text -> text.contains("ignored: sigma"))
        .anyMatch(text -> text.contains("1 row without"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          output,value/Y,1                      | m.csv:2: no output is named 'Y'
          output,sd/y,1                         | no column is named 'value'
          output,value                          | there is no measurement
          output,value,sd/y,1,0                 | m.csv:2: sd must be above 0
          output,value,sd (%)/y,1,5             | sd is in %
          output,value (m),sd (mm)/y,1,5        | sd is in mm, and must be in m
          output,value,lod/y,1,2/y,high,2       | m.csv:3: value: 'high' is not a number
          output,value,laod/y,1,2               | the column 'laod' would be ignored
          output,value,load (N)/y,1,2           | load is in N, and must be in kN
          output,value,load/y,1,2/y,1,          | m.csv:3: load needs a finite number
          output,value,load/y,1,11              | load never takes the value 11
          output,value,plies/y,1,2.5            | plies never takes the value 2.5
          output,value,plies,load,rate/y,1,2,1,1 | none is unknown
          """)
  void refuses(String lines, String message) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
