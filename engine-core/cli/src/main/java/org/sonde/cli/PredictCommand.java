package org.sonde.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.api.model.Prediction;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.RunTable;
import org.sonde.numerics.algebra.Algebra;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Print the emulator's mean and standard deviation at given points.")
final class PredictCommand extends EmulatorCommand {
  /** Rows are read, predicted and printed this many at a time, so that memory stays flat. */
  private static final int BLOCK = 4096;

  @CommandLine.Mixin private AtOption at = new AtOption();

  @Override
  public Integer call() {
    Algebra.preload();
    Emulator emulator = emulator();
    try (PointsTable points = at.open(emulator.problem())) {
      double[][] rows = points.next(BLOCK);
      Map<String, double[]> columns = columns(emulator, rows);
      Csv csv = new Csv().texts(RunTable.inputNames(emulator.problem()));
      csv.texts(List.copyOf(columns.keySet())).endRow();
      do {
        for (int i = 0; i < rows.length; i++) {
          csv.numbers(rows[i]);
          for (double[] column : columns.values()) {
            csv.numbers(column[i]);
          }
          csv.endRow();
        }
        console().print(csv.take());
        rows = points.next(BLOCK);
        columns = columns(emulator, rows);
      } while (rows.length > 0);
      points.warnIfOutside(console());
    }
    showWarnings(emulator);
    return Exit.DONE;
  }

  /** The outputs' columns, then the goal's. */
  private static Map<String, double[]> columns(Emulator emulator, double[][] rows) {
    Map<String, Prediction> predictions = new LinkedHashMap<>();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String output : emulator.outputs()) {
      Prediction prediction =
          rows.length == 0
              ? new Prediction(new double[0], new double[0])
              : emulator.predict(output, rows);
      predictions.put(output, prediction);
      columns.put(output + "_mean", prediction.means());
      columns.put(output + "_sd", Arrays.stream(prediction.variances()).map(Math::sqrt).toArray());
    }
    columns.putAll(emulator.goal().columns(predictions));
    return columns;
  }
}
