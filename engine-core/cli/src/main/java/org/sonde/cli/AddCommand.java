package org.sonde.cli;

import org.sonde.engine.journal.Status;
import org.sonde.engine.study.Session;
import org.sonde.engine.study.Summary;
import picocli.CommandLine;

@CommandLine.Command(description = "Queue runs of your own choosing in a study.")
final class AddCommand extends StudyCommand {
  @CommandLine.Mixin private AtOption at = new AtOption();

  @Override
  public Integer call() {
    try (Session session = open()) {
      Summary summary = session.add(workflowOf(session), at.file());
      console()
          .say(
              summary.status() == Status.WAITING
                  ? "'sonde ask " + study + "' hands them out."
                  : "Repeat the study's 'sonde run' command to make them.");
    }
    return Exit.DONE;
  }
}
