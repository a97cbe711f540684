package org.sonde.engine.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.problem.Problem;
import org.sonde.engine.Workflows;

class ImportedTest {
  private static final String RUNS =
      "p,0.113,1,2.507~q,0.871,2,1.219~r,0.402,7,4.733~s,0.659,3,3.301~t,0.245,9,0.958";

  private static Problem problem;

  @TempDir Path folder;

  @BeforeAll
  static void load(@TempDir Path home) {
    problem =
        Workflows.problem(
            home,
            "inputs={a: [0, 1], n: {range: [0, 9], integer: true}}",
            "levels=[{name: only, cost: 1}]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      RUNS~Average,0.458,4.4,2.5436 | 5 | line 7 of t.csv is labelled 'Average' and holds the mean
      Mittelwert,0.46,4.4,2.54~RUNS | 5 | skipped
      RUNS~Total,,,12.718 | 5 | has no inputs
      RUNS~,2.29,22,12.718 | 5 | holds the sum
      RUNS~Átlag,0.458,4.4,2.5436 | 5 | skipped
      RUNS~Min,0.113,1,0.958~MAX:,0.871,9,4.733~Médiane,0.402,3,2.507~StDev,0.3076,3.435,1.553 | 5 | standard deviation
      RUNS~Mean,0.458,4.4,2.5436~u,0.5,5,1.5 | 6 | skipped
      RUNS~Max,1,9,3.25 | 6 | 'Max', but was read as a run
      p,0,0,1.125~q,1,0,3.125~r,0,8,5.125~s,1,8,7.125~t,0.5,4,4.125 | 5 |
      p,0,0,1.1253~q,1,0,3.1253~r,0,8,5.1253~s,1,8,7.1253~t,0.5,4,4.1253 | 5 |
      RUNS~u,0.113,1,2.507 | 6 |
      max,1,9,3.25~RUNS~max,1,8,3.5 | 7 |
      """)
  void skipsSummariesAndKeepsRuns(String rows, int runs, String warning) throws IOException {
    Imported table = read("id,a,n,y~" + rows.replace("RUNS", RUNS));
    assertThat(table.runs()).hasSize(runs);
    assertThat(table.runs().get(runs - 1).id()).isEqualTo(runs);
    if (warning == null) {
      assertThat(table.warnings()).noneMatch(text -> text.contains("skipped"));
    } else {
      assertThat(table.warnings()).anyMatch(text -> text.contains(warning));
    }
  }

  @Test
  void aStatusMarksARun() throws IOException {
    Imported table =
        read("id,a,n,y,_status~" + RUNS.replace("~", ",~") + ",~Sum,2.29,22,12.718,ok");
    assertThat(table.runs()).hasSize(6);
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void aFaultyRunIsStillRefused() {
    assertThatThrownBy(() -> read("id,a,n,y~" + RUNS + "~Max,1,8.5,3"))
        .hasMessageContaining("t.csv:7: n is an integer");
  }

  @Test
  void randomTablesLoseTheirUnlabelledMeanAndSumAndNothingElse() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      double[][] rows = new double[random.nextInt(6, 40)][];
      Arrays.setAll(
          rows, i -> new double[] {random.nextDouble(), random.nextInt(10), random.nextGaussian()});
      String text =
          "a,n,y" + Arrays.stream(rows).map(row -> line(row, 1)).collect(Collectors.joining());
      assertThat(read(text).warnings()).as(text).isEmpty();
      double[] sums =
          IntStream.range(0, 3)
              .mapToDouble(k -> Arrays.stream(rows).mapToDouble(row -> row[k]).sum())
              .toArray();
      Imported table = read(text + line(sums, 1) + line(sums, rows.length));
      assertThat(table.runs()).as(text).hasSize(rows.length);
      assertThat(table.warnings()).hasSize(2);
    }
  }

  private static String line(double[] row, int divisor) {
    return String.format(
        Locale.ROOT, "~%.5f,%.5f,%.5f", row[0] / divisor, row[1] / divisor, row[2] / divisor);
  }

  private Imported read(String text) throws IOException {
    return Imported.from(
        Files.writeString(folder.resolve("t.csv"), text.replace('~', '\n')), problem);
  }
}
