package org.sonde.cli;

import org.sonde.engine.study.Session;
import org.sonde.engine.text.Words;
import picocli.CommandLine;

@CommandLine.Command(description = "Stop a study and end its jobs. 'run' starts them again.")
final class CancelCommand extends StudyCommand {

  @Override
  public Integer call() throws InterruptedException {
    try (Session session = Session.takeOver(study, Progress.noticesOnly(console()))) {
      int count = session.cancel(engine().catalog(session.ledger().workflowFolder()));
      console().say("Cancelled " + Words.count(count, "job") + " of " + study + ".");
    }
    return Exit.DONE;
  }
}
