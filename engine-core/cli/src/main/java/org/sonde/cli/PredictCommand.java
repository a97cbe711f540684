package org.sonde.cli;

import java.util.List;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Goal;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.RunTable;
import org.sonde.numerics.Normal;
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
    Goal goal = emulator.problem().goal();
    int compared = goal.threshold().isPresent() ? emulator.outputs().indexOf(goal.output()) : -1;
    try (Points points = at.open(emulator.problem())) {
      Csv csv = new Csv().texts(RunTable.inputNames(emulator.problem()));
      emulator.outputs().forEach(output -> csv.text(output + "_mean").text(output + "_sd"));
      csv.texts(compared < 0 ? List.of() : List.of(goal.output() + "_probability")).endRow();
      for (double[][] rows = points.next(BLOCK); rows.length > 0; rows = points.next(BLOCK)) {
        double[][] block = rows;
        List<Prediction> predictions =
            emulator.outputs().stream().map(output -> emulator.predict(output, block)).toList();
        for (int i = 0; i < block.length; i++) {
          csv.numbers(block[i]);
          for (Prediction prediction : predictions) {
            csv.numbers(prediction.means()[i], Math.sqrt(prediction.variances()[i]));
          }
          if (compared >= 0) {
            csv.numbers(exceeds(predictions.get(compared), i, goal.threshold().getAsDouble()));
          }
          csv.endRow();
        }
        console().print(csv.take());
      }
      console().print(csv.take());
      points.warnIfOutside(console());
    }
    showWarnings(emulator);
    return Exit.DONE;
  }

  private static double exceeds(Prediction prediction, int i, double threshold) {
    double margin = prediction.means()[i] - threshold;
    double sd = Math.sqrt(prediction.variances()[i]);
    return sd > 0 ? Normal.cdf(margin / sd) : margin > 0 ? 1 : 0;
  }
}
