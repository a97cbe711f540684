package org.sonde.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sonde.api.BadInputException;
import org.sonde.engine.journal.Status;
import org.sonde.engine.study.Pages;
import org.sonde.engine.study.Session;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Workflow;
import org.sonde.numerics.algebra.Algebra;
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
    return engine().stored(session.ledger());
  }

  /** A change to a study that this process holds. */
  interface Change {
    Summary apply(Session session) throws InterruptedException;
  }

  /** Makes the change and shows the outcome. A report that it outdated is drawn again. */
  final void revise(Change change) throws InterruptedException {
    Algebra.preload();
    Path report = study.resolve(Pages.FILE);
    boolean reported = Files.exists(report);
    Summary summary;
    try (Session session = open()) {
      summary = change.apply(session);
    }
    if (reported && !Files.exists(report)) {
      writeReport(report);
    }
    console().say(SummaryText.of(summary));
    if (summary.status() == Status.INTERRUPTED) {
      console().say("The study has runs left to make; repeat its 'sonde run' command.");
    }
  }

  final void writeReport(Path file) {
    String page = Pages.study(engine(), study);
    try {
      TextFiles.replace(file, page);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot write "
              + file
              + ": "
              + Words.reason(e)
              + "; give 'sonde report' another place with --out",
          e);
    }
  }
}
