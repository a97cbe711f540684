package org.sonde.engine.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;

class TableTest {
  private static final List<String> COLUMNS = List.of("größe", "b");
  private static final List<Double> CLEAN = List.of(0.5, -1250.0, 1.125, 3e-7);

  @TempDir Path folder;

  static Stream<String> dialects() {
    return Stream.of(
        "größe,b\n0.5,-1250\n1.125,3e-7\n",
        "größe;b\r\n0,5;-1250\r\n1,125;3E-07\r\n;\r\n",
        "sep=;\ngröße;b\n0,5;-1.250,0\n1,125;3,0E-07",
        "größe\tb\r0,5\t-1250\r1,125\t3e-7\r",
        "  größe     b\n  .5  -1.25D+03\n  1.125   3e-7\n",
        "Results for größe and b\n\nB,note,GRÖßE\n-1250,\"a, \"\"b\"\"\nc\",0.5\n\n\n3e-7,5\" pipe,1.125\n",
        "größe b\nnote,b,größe\nx,-1250,0.5\ny,3e-7,1.125\n",
        "%eval_id interface größe b\n1 NO_ID 0.5 -1250\n2 NO_ID 1.125 3e-7\n",
        "# made by a script\n# größe b\n0.5 -1250\n# half way\n1.125 3e-7\n",
        "\"größe (m)\", \"b\",\n\"0.5\", \"-1,250.00\",\n 1.125 , 3e-7,\n",
        "größe,b\n0.5,−1250\ngröße,b\n1.125,3e-7\n");
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void readsEveryDialectInEveryEncoding(String text) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      for (String mark : List.of("", "\uFEFF")) {
        if (Charset.forName(encoding).newEncoder().canEncode(mark + text)) {
          assertThat(read((mark + text).getBytes(Charset.forName(encoding))))
              .as(encoding)
              .isEqualTo(CLEAN);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      größe,b~0,5,1,5 | :2: this row has 4 cells
      größe;b~0,5;1.250 | '1.250' is ambiguous
      größe,b~0.5,"1,250" | '1,250' is ambiguous
      größe,b~0.5,1~~0.7 | :4: this row has 1 cell
      größe b c~0.5 1 | this row has 2 cells
      größe,b,b~1,2,3 | two columns are named 'b'
      größe,c~1,2 | no column is named 'b'
      größe,b~1,2 m | '2 m' is not a number
      größe,b~1, | found an empty cell
      größe,b~1,"2~3,4 | never closed
      größe,b~1,2~#VALUE!,3 | found '#VALUE!'
      id,größe,b~#1,2,3 | could be a comment or a row
      ~~ | the file is empty
      """)
  void refusesWhatCouldBeMisread(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n').getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("table.csv")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"# a note\n", "b = 3\n", "step 1 of 2\n"})
  void saysThatAHeaderIsTooFarDown(String preamble) {
    assertThatThrownBy(() -> read((preamble.repeat(250) + "größe,b\n1,2\n").getBytes(UTF_8)))
        .hasMessageContainingAll("table.csv:251:", "first 100 lines");
  }

  @Test
  void refusesAnEndlessLine() {
    assertThatThrownBy(() -> read(("größe,b\n" + "1".repeat(2 * Lines.LONGEST)).getBytes(UTF_8)))
        .hasMessageContaining("at most 1048576 characters");
  }

  @Test
  void oneColumnKeepsItsDecimalCommas() throws IOException {
    try (Table table =
        Table.open(Files.writeString(folder.resolve("x.csv"), "x\n0,5\n"), List.of("x"))) {
      assertThat(table.next()).isTrue();
      assertThat(table.number("x")).isEqualTo(0.5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+x", "-x", "@SUM(A1)", "a,\"b\"", "#1", "=a;b"})
  void writtenTextIsNoFormulaAndReadsBack(String text) throws IOException {
    String csv = new Csv().text(text).text("n").endRow().text(text).numbers(-1).endRow().take();
    assertThat(csv).doesNotContainPattern("(?m)^\"?[=+@-]").endsWith(",-1\n");
    try (Table table =
        Table.open(Files.writeString(folder.resolve("x.csv"), csv), List.of(text, "n"))) {
      assertThat(table.next()).isTrue();
      assertThat(table.text(text)).isEqualTo(text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,drag\n0,1.5\n1,2.5\n",
        "Solver 3 starts\n# time drag\n0 1.5\n1 2.5D0\n",
        "time;drag\n0;1,5\n1;2,5\n",
        " Polar of drag\n 1 1 Reynolds number fixed\n\n  time   drag\n ------ ------\n  0.0   1.5\n  1.0   2.5\n",
        "  time   drag  Top Xtr\n ------ ------ -------\n  0.0   1.5    0.3\n  1.0   2.5    0.2\n",
        "=========\ntime drag\n=========\n0 1.5\n1 2.5\n=========\n",
        "time,drag\n----,----\n0,1.5\n1,2.5\n",
        "| time | drag |\n|:-|-:|\n| 0 | 1.5 |\n| 1 | 2.5 |\n",
        "+------+------+\n| time | drag |\n+======+======+\n| 0 | 1.5 |\n+------+------+\n| 1 | 2.5 |\n"
      })
  void findsASimulatorsColumnByNameOrPosition(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("out.dat"), text);
    for (Either<Integer, String> column :
        List.of(Either.<Integer, String>ofFirst(2), Either.<Integer, String>ofSecond("drag"))) {
      List<Double> values = new ArrayList<>();
      new FileReadings().column(file, column, values::add);
      assertThat(values).containsExactly(1.5, 2.5);
    }
  }

  @Test
  void byPositionABarBetweenWordsCountsAsOne() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("out.dat"),
            " time | drag\n------+------\n    0 |  1.5\n    1 |  2.5\n(2 rows)\n");
    List<Double> values = new ArrayList<>();
    new FileReadings().column(file, Either.ofFirst(3), values::add);
    new FileReadings().column(file, Either.ofSecond("drag"), values::add);
    assertThat(values).containsExactly(1.5, 2.5, 1.5, 2.5);
  }

  private List<Double> read(byte[] bytes) throws IOException {
    List<Double> values = new ArrayList<>();
    try (Table table = Table.open(Files.write(folder.resolve("table.csv"), bytes), COLUMNS)) {
      table.require(COLUMNS);
      while (table.next()) {
        COLUMNS.forEach(column -> values.add(table.number(column)));
      }
    }
    return values;
  }
}
