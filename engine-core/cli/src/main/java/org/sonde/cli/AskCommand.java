package org.sonde.cli;

import java.util.List;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Problem;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.study.Session;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.ProblemReader;
import picocli.CommandLine;

@CommandLine.Command(description = "Hand out runs of a manual study.")
final class AskCommand extends StudyCommand {

  @CommandLine.Option(names = "-n", paramLabel = "N", description = "How many; 1 by default.")
  private int count = 1;

  @CommandLine.Option(
      names = "--again",
      description = "List the runs that were handed out and not told yet, and hand out none.")
  private boolean again;

  @Override
  public Integer call() throws InterruptedException {
    if (count < 1) {
      throw new BadInputException("-n must be at least 1");
    } else if (again) {
      Ledger ledger = Ledger.read(study);
      print(ledger, ledger.pending().stream().filter(RunRecord::started).toList());
      return Exit.DONE;
    }
    try (Session session = open()) {
      Ledger ledger = session.ledger();
      List<RunRecord> runs = session.ask(workflowOf(session), count);
      print(ledger, runs);
      if (runs.size() < count) {
        console()
            .say(
                ledger.pending().isEmpty()
                    ? "The study is done; there is nothing more to run."
                    : "Handed out "
                        + runs.size()
                        + " of "
                        + count
                        + ": either the budget is all handed out, or more proposals need results. "
                        + Words.count(ledger.pending().size(), "run")
                        + " to tell.");
      }
    }
    return Exit.DONE;
  }

  private void print(Ledger ledger, List<RunRecord> runs) {
    Problem problem = ProblemReader.stored(ledger.workflow(), study.toString());
    Csv csv = new Csv().text("_run").text("_level").texts(RunTable.inputNames(problem)).endRow();
    runs.forEach(
        run ->
            csv.numbers(run.id())
                .text(problem.levels().get(run.level()).name())
                .inputs(problem.domain(), run.inputs())
                .endRow());
    console().print(csv.take());
  }
}
