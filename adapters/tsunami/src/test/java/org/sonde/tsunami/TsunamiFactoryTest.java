package org.sonde.tsunami;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.BufferedReader;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Request;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class TsunamiFactoryTest {
  private static final Path FILE = Path.of("sea.asc");
  private static final String GRID =
      """
      ncols 3
      nrows 2
      xllcorner 0
      yllcorner 10
      cellsize 100
      NODATA_value -1
      1000 2000.5 -1
      3000 4000 -50
      """;

  /** Every file holds the same text. */
  private record OneFile(String content) implements Readings {
    @Override
    public List<Run> runs(Path file, Problem problem) {
      throw new AssertionError("a depth grid is not a table of runs");
    }

    @Override
    public OptionalDouble number(String text) {
      throw new AssertionError("a depth grid has plain numbers");
    }

    @Override
    public void column(Path file, Either<Integer, String> column, DoubleConsumer values) {
      throw new AssertionError("a depth grid has no columns");
    }

    @Override
    public BufferedReader text(Path file) {
      return new BufferedReader(new StringReader(content));
    }
  }

  private static RecordingSetup inputs(String... names) {
    return new RecordingSetup(
        Problems.over(
            Arrays.stream(names)
                .<Input>map(n -> new Input.Range(n, "", 1, 9, false, false))
                .toList(),
            List.of()));
  }

  private static DirectSimulator create(
      Either<Double, Path> depth, List<Double> gauge, Setup setup) {
    return (DirectSimulator)
        new TsunamiFactory(new OneFile(GRID))
            .create(
                new TsunamiFactory.Options(
                    2,
                    Optional.empty(),
                    Optional.of(25.0),
                    Optional.of(25.0),
                    Optional.empty(),
                    Map.of("quay", gauge),
                    Duration.ofMinutes(25),
                    Optional.empty(),
                    depth,
                    false,
                    TsunamiFactory.MapUnit.KM,
                    false),
                setup);
  }

  @Test
  void theSourceComesFromInputsOptionsAndTheDefault() throws Exception {
    DirectSimulator simulator =
        create(Either.ofFirst(3000.0), List.of(80.0, 80.0), inputs("height"));
    assertThat(simulator.simulate(new Request(1, 1, Map.of("height", 3.0))).get("quay"))
        .isCloseTo(3 * 0.106853, withinPercentage(2));
  }

  @Test
  void everyFaultOfTheSourceIsReported() {
    RecordingSetup setup = inputs("hieght", "x");
    create(Either.ofFirst(3000.0), List.of(80.0, 80.0), setup);
    assertThat(String.join("\n", setup.faults()))
        .contains("no input 'hieght'", "needs 'height'", "'x' is an input too");
  }

  @Test
  void aGaugeMustBeAtSeaOnTheGrid() {
    assertThatThrownBy(() -> create(Either.ofSecond(FILE), List.of(290.0, 60.0), inputs("height")))
        .hasMessageContaining("on land");
    assertThatThrownBy(() -> create(Either.ofSecond(FILE), List.of(50.0, 5.0), inputs("height")))
        .hasMessageContaining("outside");
  }

  @Test
  void gridsAreReadFromTheNorthHoweverTheyAreSaved() {
    for (String text :
        List.of(
            GRID,
            GRID.toUpperCase(Locale.ROOT).replace("\n", " \r\n\r\n").replace(' ', '\t'),
            GRID.replace("xllcorner 0", "xllcenter 50").replace("2000.5 ", "2000,5\n"),
            GRID.replace("-1", "nan").replace("4000", "4.0D+03"))) {
      DepthGrid grid = EsriAscii.read(new OneFile(text), FILE, 1, 1);
      assertThat(grid.depthAt(150, 160)).isEqualTo(2000.5);
      assertThat(grid.depthAt(100, 60)).isEqualTo(3500);
      assertThat(grid.depthAt(250, 160)).isZero();
      assertThat(grid.depthAt(-500, -500)).isEqualTo(3000);
    }
    assertThat(EsriAscii.read(new OneFile(GRID), FILE, 0.001, -1).depthAt(0.25, 0.06))
        .isCloseTo(50, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "4000, deep, sea.asc:8: 'deep' is not a number",
    "4000, '4,000', decimals or thousands",
    "nrows 2, nrows 3, ends before the 3 rows",
    "nrows 2, nrows 1, sea.asc:8: the file goes on",
    "nrows 2, nrows 2e9, at most 25000000 cells",
    "cellsize 100, '', no cellsize",
    "cellsize 100, cellsize 0, cellsize above 0"
  })
  void aDamagedGridIsExplained(String clean, String damaged, String message) {
    assertThatThrownBy(() -> EsriAscii.read(new OneFile(GRID.replace(clean, damaged)), FILE, 1, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
