package org.sonde.cli;

import java.util.List;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Keep runs out of every fit and answer, and bring the study up to date.")
final class ExcludeCommand extends StudyCommand {
  @CommandLine.Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "RUN",
      description = "The runs' numbers, as under _run in runs.csv.")
  private List<Integer> runs = List.of();

  @CommandLine.Option(names = "--undo", description = "Take these runs back into the study.")
  private boolean undo;

  @Override
  public Integer call() throws InterruptedException {
    revise(session -> session.exclude(workflowOf(session), runs, !undo));
    return Exit.DONE;
  }
}
