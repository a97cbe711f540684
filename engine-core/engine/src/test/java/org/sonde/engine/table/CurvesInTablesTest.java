package org.sonde.engine.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Run;
import org.sonde.engine.Workflows;

class CurvesInTablesTest {
  @TempDir Path folder;

  private List<Run> read(String text, String... changes) {
    return Imported.from(
            Workflows.write(folder.resolve("t.csv"), text.replace("/", "\n")),
            Workflows.problem(folder, changes))
        .runs();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y[2],y[10]/0,1.5,7",
        "y[10],x,y[2]/7,0,1.5",
        "x;Y [2.0] (m);Y [1e1] (m)/0;1,5;7",
        "# title/x y[2] y[10]/0 1.5D0 7"
      })
  void findsItsColumnsInAnyOrderAndDialect(String text) {
    assertThat(read(text, "outputs.y.unit=m").get(0).curve("y"))
        .contains(new Curve(new double[] {2, 10}, new double[] {1.5, 7}));
  }

  @Test
  void namesAndUnitsInBracketsStayNumbers() {
    assertThat(read("x,y[1]/0,5").get(0).outputs()).isEqualTo(Map.of("y", 5.0));
    assertThat(read("x,y[1],y[2],y/0,1,2,5").get(0).outputs()).isEqualTo(Map.of("y", 5.0));
    Run named = read("x,y[1],y[2]/0,1,2", "outputs=['y[1]', 'y[2]']").get(0);
    assertThat(named.outputs()).isEqualTo(Map.of("y[1]", 1.0, "y[2]", 2.0));
    assertThat(named.curves()).isEmpty();
  }

  @Test
  void aGapFailsItsRunAndAnEmptyCurveIsAbsent() {
    List<Run> runs = read("x,y[1],y[2],z/0,1,nan,3/0.4,,,4", "outputs=[y, z]");

    assertThat(runs.get(0).status()).isEqualTo(Run.Status.FAILED);
    assertThat(runs.get(0).message()).endsWith("it has no finite value at 2");
    assertThat(runs.get(1).outputs()).isEqualTo(Map.of("z", 4.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,y[1],y[1.0]/0,1,2 | two columns give 'y' at 1",
        "x,y[1],y[2],y[m]/0,1,2,3 | two columns are named 'y'",
        "x,y[1] (km),y[2] (m)/0,1,2 | 'y' is in km here",
        "x,y[1],y[2]/0,1 | this row has 2 cells",
        "x,y[1],y[2]/0,1,two | y[2]: 'two' is not a number",
        "x,y/0,1 | needs a column for each position",
        "x[1],x[2],y[1],y[2]/0,0,1,2 | two columns are named 'x'"
      })
  void refusesWhatCouldBeMisread(String text, String message) {
    assertThatThrownBy(() -> read(text, "outputs.y={unit: m, along: t}"))
        .hasMessageContaining(message);
  }

  @Test
  void whateverIsWrittenReadsBackOnItsGrid() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 30; trial++) {
      double offset = random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9));
      double step = Math.abs(offset) * Math.pow(10, random.nextInt(-9, 3));
      double[] grid = new double[random.nextInt(2, 40)];
      for (int j = 0; j < grid.length; j++) {
        grid[j] = offset + j * step;
      }
      Curve curve = new Curve(grid, random.doubles(grid.length).toArray());
      OutputColumns columns = new OutputColumns(List.of("y"), Map.of("y", grid));
      Csv csv = new Csv().text("x").texts(columns.headings()).endRow().numbers(0);

      Run run = read(columns.add(csv, Map.of(), Map.of("y", curve)).take()).get(0);

      assertThat(run.curve("y").orElseThrow().on(grid)).isEqualTo(curve);
    }
  }
}
