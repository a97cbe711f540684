package org.sonde.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.sonde.api.model.Band;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Curve;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.emulator.Extrapolation;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.RunTable;
import org.sonde.numerics.algebra.Algebra;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Print the emulator's mean and standard deviation at given points.")
final class PredictCommand extends EmulatorCommand {
  /** Rows are read, predicted and printed this many at a time, so that memory stays flat. */
  private static final int BLOCK = 4096;

  /** With curves a block has fewer rows, and about this many of their values. */
  private static final int MOST_VALUES = 200_000;

  @CommandLine.Mixin private AtOption at = new AtOption();

  @CommandLine.Option(
      names = "--bands",
      description =
          "Add NAME_lower and NAME_upper: the 95%% band for a fresh run, its noise included.")
  private boolean bands;

  static PredictCommand of(Path study, Path points) {
    PredictCommand command = new PredictCommand();
    command.study = study;
    command.at.file = points;
    return command;
  }

  @Override
  public Integer call() {
    Algebra.preload();
    Emulator saved = emulator();
    try (PointsTable points = at.open(saved.problem(), saved.goal().inferredInputs())) {
      Emulator emulator = points.lacksInputs() ? saved.marginalised() : saved;
      Optional<Extrapolation> extrapolation =
          points.lacksInputs() ? Optional.empty() : Optional.of(new Extrapolation(emulator));
      print(emulator, points, rows -> extrapolation.ifPresent(check -> check.note(rows)));
      points.warnIfOutside(console());
      extrapolation
          .flatMap(Extrapolation::warning)
          .ifPresent(warning -> console().say("warning: " + warning));
      showWarnings(emulator);
    }
    return Exit.DONE;
  }

  private void print(Emulator emulator, PointsTable points, Consumer<double[][]> printed) {
    int values = emulator.grids().values().stream().mapToInt(grid -> grid.length).sum();
    int block = Math.max(1, Math.min(BLOCK, MOST_VALUES / (1 + values)));
    int[] given =
        points.names().stream()
            .mapToInt(RunTable.inputNames(emulator.problem())::indexOf)
            .toArray();
    double[][] rows = points.next(block);
    Map<String, double[]> columns = columns(emulator, rows);
    Csv csv = new Csv().texts(points.names());
    csv.texts(List.copyOf(columns.keySet())).endRow();
    do {
      for (int i = 0; i < rows.length; i++) {
        for (int k : given) {
          csv.input(emulator.problem().domain().axis(k), rows[i][k]);
        }
        for (double[] column : columns.values()) {
          csv.numbers(column[i]);
        }
        csv.endRow();
      }
      console().print(csv.take());
      printed.accept(rows);
      rows = points.next(block);
      columns = columns(emulator, rows);
    } while (rows.length > 0);
  }

  /** The outputs' columns, the goal's, then the bands. */
  private Map<String, double[]> columns(Emulator emulator, double[][] rows) {
    Map<String, Prediction> predictions = new LinkedHashMap<>();
    Map<String, double[]> columns = new LinkedHashMap<>();
    Map<String, CurveTable> curves = new LinkedHashMap<>();
    emulator
        .grids()
        .forEach(
            (output, grid) ->
                curves.put(
                    output,
                    new CurveTable(Curve.columns(output, grid), emulator.curves(output, rows))));
    for (String output : emulator.outputs()) {
      if (curves.containsKey(output)) {
        columns.putAll(curves.get(output).moments());
        continue;
      }
      Prediction prediction =
          rows.length == 0
              ? new Prediction(new double[0], new double[0])
              : emulator.predict(output, rows);
      predictions.put(output, prediction);
      columns.put(output + "_mean", prediction.means());
      columns.put(output + "_sd", Arrays.stream(prediction.variances()).map(Math::sqrt).toArray());
    }
    columns.putAll(emulator.goal().columns(predictions));
    if (bands) {
      for (String output : emulator.outputs()) {
        if (curves.containsKey(output)) {
          columns.putAll(curves.get(output).bands());
          continue;
        }
        Band band =
            rows.length == 0 ? new Band(new double[0], new double[0]) : emulator.band(output, rows);
        columns.put(output + "_lower", band.lower());
        columns.put(output + "_upper", band.upper());
      }
    }
    return columns;
  }
}
