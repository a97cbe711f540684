package org.sonde.cli;

import java.nio.file.Path;
import org.sonde.engine.study.Session;
import org.sonde.engine.workflow.Workflow;
import picocli.CommandLine;

/** A command that works on a study's folder. */
abstract class StudyCommand extends Command {
  @CommandLine.Parameters(index = "0", paramLabel = "STUDY", description = "The study's folder.")
  Path study = Path.of("");

  /** Takes the study's lock. */
  final Session open() {
    return Session.open(study, Progress.noticesOnly(console()));
  }

  /** The workflow that the study keeps. */
  final Workflow workflowOf(Session session) {
    return engine().load(session.ledger().workflow(), session.ledger().workflowFolder());
  }
}
