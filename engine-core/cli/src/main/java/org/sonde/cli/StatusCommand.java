package org.sonde.cli;

import java.nio.file.Path;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.Json;
import picocli.CommandLine;

@CommandLine.Command(description = "Show how a study stands, even while it runs.")
final class StatusCommand extends StudyCommand {

  @CommandLine.Option(names = "--json", description = "Print it in the form of summary.json.")
  private boolean json;

  static StatusCommand of(Path study) {
    StatusCommand command = new StatusCommand();
    command.study = study;
    return command;
  }

  @Override
  public Integer call() {
    Summary summary = Summary.read(study);
    console()
        .print(json ? Json.pretty(summary.tree()) : Console.clean(SummaryText.of(summary)) + "\n");
    return Exit.DONE;
  }
}
