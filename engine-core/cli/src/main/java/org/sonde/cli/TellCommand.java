package org.sonde.cli;

import java.nio.file.Path;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.study.Session;
import picocli.CommandLine;

@CommandLine.Command(description = "Give a manual study the results of its runs.")
final class TellCommand extends Command {
  @CommandLine.Parameters(index = "0", paramLabel = "STUDY", description = "The study's folder.")
  private Path study = Path.of("");

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "CSV",
      description = "A table with _run and the outputs; - for standard input.")
  private Path results = Path.of("");

  @Override
  public Integer call() throws InterruptedException {
    try (Session session =
        Session.open(study, engine().worker(), Progress.noticesOnly(console()))) {
      Ledger ledger = session.ledger();
      console()
          .say(
              SummaryText.of(
                  session.tell(
                      engine().load(ledger.workflow(), ledger.workflowFolder()),
                      Points.orStandardInput(results))));
    }
    return Exit.DONE;
  }
}
