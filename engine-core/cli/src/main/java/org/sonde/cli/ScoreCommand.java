package org.sonde.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;
import org.sonde.numerics.algebra.Algebra;
import picocli.CommandLine;

@CommandLine.Command(description = "Print what a run at each of some points would be worth.")
final class ScoreCommand extends EmulatorCommand {
  private static final int MOST_POINTS = 1_000_000;

  @CommandLine.Mixin private AtOption at = new AtOption();

  @CommandLine.Option(
      names = "--acquisition",
      paramLabel = "YAML",
      description = "Such as ei or '{use: imse, method: hilbert}'; by default the pipeline's.")
  private @Nullable String acquisition;

  @Override
  public Integer call() {
    Algebra.preload();
    Emulator emulator = emulator();
    try (PointsTable table = at.open(emulator.problem())) {
      double[][] points = table.all(MOST_POINTS);
      double[] scores =
          emulator.score(
              Optional.ofNullable(acquisition)
                  .map(text -> YamlReader.text(text, Place.of("--acquisition"))),
              points);
      Csv csv = new Csv().texts(RunTable.inputNames(emulator.problem())).text("score").endRow();
      for (int i = 0; i < points.length; i++) {
        csv.inputs(emulator.problem().domain(), points[i]).numbers(scores[i]).endRow();
      }
      console().print(csv.take());
      table.warnIfOutside(console());
    }
    return Exit.DONE;
  }
}
