package org.sonde.cli;

import java.nio.file.Path;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Give a manual study the results of its runs, or correct those of any study.")
final class TellCommand extends StudyCommand {

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "CSV",
      description = "A table with _run and the outputs; - for standard input.")
  private Path results = Path.of("");

  @CommandLine.Option(
      names = "--replace",
      description =
          "Take the table's inputs as those that were run, and its results in place of earlier ones.")
  private boolean replace;

  @Override
  public Integer call() throws InterruptedException {
    revise(
        session ->
            session.tell(workflowOf(session), PointsTable.orStandardInput(results), replace));
    return Exit.DONE;
  }
}
