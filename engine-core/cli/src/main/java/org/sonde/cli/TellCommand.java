package org.sonde.cli;

import java.nio.file.Path;
import org.sonde.engine.study.Session;
import picocli.CommandLine;

@CommandLine.Command(description = "Give a manual study the results of its runs.")
final class TellCommand extends StudyCommand {

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "CSV",
      description = "A table with _run and the outputs; - for standard input.")
  private Path results = Path.of("");

  @Override
  public Integer call() throws InterruptedException {
    try (Session session = open()) {

      console()
          .say(SummaryText.of(session.tell(workflowOf(session), Points.orStandardInput(results))));
    }
    return Exit.DONE;
  }
}
