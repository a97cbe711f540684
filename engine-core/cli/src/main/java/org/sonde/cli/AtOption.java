package org.sonde.cli;

import java.nio.file.Path;
import java.util.List;
import org.sonde.api.problem.Problem;
import picocli.CommandLine;

/** The option of a command that works at given points. */
final class AtOption {
  @CommandLine.Option(
      names = "--at",
      required = true,
      paramLabel = "CSV",
      description = "A table with a column for each input; - for standard input.")
  Path file = Path.of("");

  Path file() {
    return PointsTable.orStandardInput(file);
  }

  PointsTable open(Problem problem) {
    return open(problem, List.of());
  }

  /** A table that may lack these inputs, if it lacks them all and has another. */
  PointsTable open(Problem problem, List<String> optional) {
    return new PointsTable(file, problem, optional);
  }
}
