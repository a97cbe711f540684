package org.sonde.process;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.Either;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Grid;
import org.sonde.api.simulation.PreparedFiles;
import org.sonde.api.simulation.RunFailure;
import org.sonde.process.ProcessFactory.Output;
import org.sonde.process.ProcessFactory.Reduce;

/** Reads one curve from a run's files. */
final class CurveReader {
  /** The most values in a file. Beyond what a study keeps, they need a grid to go on. */
  private static final int MOST_READ = 2_000_000;

  private final String name;
  private final Grid declared;
  private final OutputReader values;
  private final Optional<OutputReader> positions;
  private final Optional<double[]> grid;

  CurveReader(String name, Output output, Readings readings, Setup setup) {
    String option = "outputs." + name;
    this.name = name;
    Optional<String> text =
        output
            .along()
            .map(along -> along.second().orElseGet(() -> along.first().orElseThrow().toString()));
    boolean named =
        output.pattern().isEmpty() && output.along().flatMap(Either::second).isPresent();
    declared =
        new Grid(named ? text.orElseThrow().replaceFirst("^/(.*/)?", "") : "", output.grid());
    values =
        new OutputReader(
            source(output, output.pattern(), output.json(), output.column()),
            option,
            readings,
            setup);
    positions =
        text.map(
            where ->
                new OutputReader(
                    source(
                        output,
                        output.pattern().map(unused -> where),
                        output.json().map(unused -> where),
                        output.column().flatMap(unused -> output.along())),
                    option + ".along",
                    readings,
                    setup));
    grid =
        grid(
            output.grid().isPresent()
                ? declared
                : setup.problem().output(name).grid().orElse(declared),
            option,
            setup);
    if (Stream.of(output.pattern(), output.json(), output.column()).allMatch(Optional::isEmpty)) {
      setup.reject(option, "a curve needs a column, a json pointer or a pattern for its values");
    } else if (output.reduce() != Reduce.LAST && output.reduce() != Reduce.NONE) {
      setup.reject(
          option + ".reduce",
          "a curve keeps all its values; reduce it in another output, as in {formula: max("
              + name
              + ")}");
    }
  }

  /** Whether the simulator's options or the workflow's outputs make it a curve. */
  static boolean wanted(String name, Output output, Setup setup) {
    return output.along().isPresent()
        || output.grid().isPresent()
        || output.reduce() == Reduce.NONE
        || setup.problem().output(name).grid().isPresent();
  }

  Grid declared() {
    return declared;
  }

  /** At the run's own positions, unless it has too many to keep. */
  Curve read(Path folder, PreparedFiles prepared) throws RunFailure {
    try {
      double[] all = values.readAll(folder, prepared, MOST_READ);
      Curve curve =
          positions.isPresent()
              ? Curve.ofRows(positions.get().readAll(folder, prepared, MOST_READ), all)
              : grid.map(given -> new Curve(given, all)).orElseGet(() -> Curve.numbered(all));
      if (curve.grid().length <= Curve.LONGEST) {
        return curve;
      }
      return curve.on(
          grid.orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "it has %s values, and the limit is %s; give it a 'grid' of fewer"
                          .formatted(all.length, Curve.LONGEST))));
    } catch (RunFailure | IllegalArgumentException e) {
      String message = "the curve '" + name + "' cannot be used: " + e.getMessage();
      throw new RunFailure(message, e.getCause() == null ? e : e.getCause());
    }
  }

  private static Output source(
      Output output,
      Optional<String> pattern,
      Optional<String> json,
      Optional<Either<Integer, String>> column) {
    return new Output(
        output.from(), pattern, json, column, Reduce.NONE, Optional.empty(), Optional.empty());
  }

  private static Optional<double[]> grid(Grid grid, String option, Setup setup) {
    try {
      return grid.positions();
    } catch (IllegalArgumentException e) {
      setup.reject(option + ".grid", String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }
}
