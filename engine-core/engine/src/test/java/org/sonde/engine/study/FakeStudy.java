package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonde.api.problem.Run;
import org.sonde.engine.Workflows;
import org.sonde.engine.execution.Worker;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.workflow.Workflow;

/** A real journal under a fake workflow, whose runs the test proposes and ends. */
final class FakeStudy implements Observer, AutoCloseable {
  final List<String> notices = new ArrayList<>();
  final Logbook book;
  final Ledger ledger;
  private final Path folder;
  private final List<String> settings;
  Workflow workflow;

  /** The settings change the workflow of {@link Workflows#load}. */
  FakeStudy(Path folder, String... settings) {
    this.folder = folder;
    this.settings = List.of(settings);
    this.book = new Logbook(folder);
    this.ledger = book.ledger();
    this.workflow = Workflows.load(folder, settings);
    adopt(workflow);
  }

  /** Continues under the first workflow with these changes, up to where a run would start. */
  void resume(String... changes) {
    adopt(
        Workflows.load(
            folder, Stream.concat(settings.stream(), Stream.of(changes)).toArray(String[]::new)));
  }

  private void adopt(Workflow next) {
    Continuation continuation = new Continuation(next, book);
    workflow = next;
    try (Dispatcher idle = new Dispatcher(next, new Worker(List.of()), book, accounts(), this)) {
      continuation.adopt(idle.runner(), this);
    }
  }

  /** A training run of the first step, at the lowest level. */
  RunRecord propose(double... inputs) {
    return propose(Run.Purpose.TRAINING, 0, inputs);
  }

  RunRecord propose(Run.Purpose purpose, int level, double... inputs) {
    book.record(
        Events.proposed(0, purpose, List.of(Events.site(ledger.lastId() + 1, level, inputs))));
    return run(ledger.lastId());
  }

  /** Ends a run, as a failure if it has no outputs. */
  void end(RunRecord run, Map<String, Double> outputs, double seconds) {
    double cost = accounts().charge(run.level(), seconds);
    book.record(Events.ended(run.id(), outputs, cost, seconds, outputs.isEmpty() ? "crashed" : ""));
  }

  RunRecord run(int id) {
    return ledger.find(id).orElseThrow();
  }

  Accounts accounts() {
    return new Accounts(workflow.problem(), book, workflow.executor().parallel());
  }

  Revision revision() {
    return new Revision(workflow, book, this);
  }

  /** Writes a table whose lines are separated by "~". */
  Path table(String lines) {
    return Workflows.write(folder.resolve("table.csv"), lines.replace('~', '\n'));
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @Override
  public void close() {
    book.close();
  }
}
