package org.sonde.engine.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.problem.Run;
import org.sonde.engine.execution.News;
import org.sonde.engine.execution.Runner;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Workflow;

/**
 * Brings a study, new or stopped, in line with a workflow, or refuses before anything is written.
 */
final class Continuation {
  private final Workflow workflow;
  private final Logbook book;
  private final Ledger ledger;
  private final Tree identity;
  private final List<Run> newData;
  private final List<RunRecord> importedSummaries = new ArrayList<>();

  /** Checks that the study's runs stay valid under the workflow. */
  Continuation(Workflow workflow, Logbook book) {
    this.workflow = workflow;
    this.book = book;
    this.ledger = book.ledger();
    this.identity = Identity.of(workflow);
    List<String> changes = new ArrayList<>();
    newData = newData(changes);
    new Conflicts(workflow, ledger).refuse(identity, changes, book.folder());
  }

  /** Journals the workflow if it is new or changed, with what follows from that. */
  void adopt(Runner runner, Observer observer) {
    boolean changed =
        !ledger.hasWorkflow()
            || !newData.isEmpty()
            || !ledger.workflowFolder().equals(workflow.folder())
            || !Json.line(ledger.workflow()).equals(Json.line(workflow.filled()))
            || !ledger.identity().equals(identity);
    if (changed) {
      // The workflow is journalled after the files are read again, so a crash in between repeats
      // that.
      if (ledger.hasWorkflow() && !readsAlike(ledger.workflow())) {
        reread(runner, observer);
      }
      book.commit(Events.workflow(workflow.filled(), workflow.folder(), identity));
    }
    workflow.extensions().warnings().keySet().forEach(book::warn);
    for (RunRecord run : importedSummaries) {
      book.warn(
          "Run %s was imported from a summary row of a table. Unless it is excluded it is fitted as a run; use 'sonde exclude STUDY %s'."
              .formatted(run.id(), run.id()));
    }
    if (!newData.isEmpty()) {
      book.commit(Events.imported(ledger.lastId() + 1, newData));
    }
  }

  private boolean readsAlike(Tree before) {
    return Stream.of("simulator", "levels", "outputs")
        .allMatch(
            key ->
                Json.line(before.entries().getOrDefault(key, ""))
                    .equals(Json.line(workflow.filled().entries().getOrDefault(key, ""))));
  }

  private void reread(Runner runner, Observer observer) {
    int revised = 0;
    for (RunRecord run : ledger.ended()) {
      if (run.purpose() != Run.Purpose.IMPORTED) {
        Optional<News.Ended> result =
            runner
                .reread(Dispatcher.task(workflow, run), run.outputs())
                .filter(read -> !read.outputs().equals(run.outputs()));
        result.ifPresent(
            read -> book.record(Events.reread(run.id(), read.outputs(), read.message())));
        revised += result.isPresent() ? 1 : 0;
      }
    }
    if (revised > 0) {
      observer.notice(
          "read the kept files again, which changed the results of " + Words.count(revised, "run"));
    }
  }

  /** The rows of the tables that are not in the study yet. Those that are must still be there. */
  private List<Run> newData(List<String> changes) {
    Map<List<Object>, Deque<RunRecord>> imported = new LinkedHashMap<>();
    for (RunRecord run : ledger.runs()) {
      if (run.purpose() == Run.Purpose.IMPORTED) {
        imported
            .computeIfAbsent(
                row(run.level(), run.inputs(), run.outputs()), row -> new ArrayDeque<>())
            .add(run);
      }
    }
    List<Run> fresh = new ArrayList<>();
    for (Run run : workflow.data()) {
      if (imported
              .getOrDefault(
                  row(run.site().level(), run.inputs(), run.outputs()), new ArrayDeque<>())
              .poll()
          == null) {
        fresh.add(run);
      }
    }
    for (Run summary : workflow.summaryRows()) {
      Optional.ofNullable(
              imported.get(row(summary.site().level(), summary.inputs(), summary.outputs())))
          .map(Deque::poll)
          .ifPresent(importedSummaries::add);
    }
    imported.values().stream()
        .flatMap(Deque::stream)
        .findFirst()
        .ifPresent(
            run ->
                changes.add(
                    "data changed: the row imported as run "
                        + run.id()
                        + ", at "
                        + Json.line(run.inputs())
                        + ", is gone or has other values"));
    return fresh;
  }

  private static List<Object> row(int level, double[] inputs, Map<String, Double> outputs) {
    return List.of(level, Json.line(inputs), outputs);
  }
}
