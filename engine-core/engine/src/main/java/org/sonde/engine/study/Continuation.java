package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Run;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.step.Step;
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

  /** Checks that the study's runs stay valid under the workflow. */
  Continuation(Workflow workflow, Path study, Logbook book) {
    this.workflow = workflow;
    this.book = book;
    this.ledger = book.ledger();
    this.identity = Identity.of(workflow);
    List<String> changes = new ArrayList<>();
    newData = newData(changes);
    // Until a run has been proposed, nothing is at stake.
    if (ledger.hasWorkflow() && !ledger.runs().isEmpty()) {
      changes.addAll(Identity.changes(ledger.identity(), identity));
      changes.addAll(pipelineChanges());
      reordering().ifPresent(changes::add);
    }
    if (!changes.isEmpty()) {
      throw new BadInputException(
          "cannot continue the study in "
              + study
              + ", as its runs were made with another workflow:\n  "
              + String.join("\n  ", changes)
              + "\n"
              + remedy(study));
    }
  }

  private String remedy(Path study) {
    if (ledger.ended().stream().noneMatch(run -> run.status() == Run.Status.OK)
        && ledger.pending().stream().noneMatch(RunRecord::started)) {
      return "None of its runs has succeeded. To start afresh, remove "
          + study
          + " or give another folder with --out.";
    }
    return "Undo the change, or start a new study with --out. Runs that are still valid can join it: list "
        + study.resolve(StudyFiles.RUNS)
        + " under 'data'.";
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

  /**
   * A simulator that cannot name its outputs gives them in the workflow's order. If it also keeps
   * no files to read again, another order would mix two quantities under one name.
   */
  private Optional<String> reordering() {
    List<String> before = ledger.workflow().texts("outputs");
    List<String> now = workflow.problem().outputs();
    boolean byPosition =
        workflow.simulators().stream()
            .anyMatch(s -> s instanceof DirectSimulator && s.outputs().isEmpty());
    boolean moved =
        before.stream()
            .anyMatch(name -> now.contains(name) && now.indexOf(name) != before.indexOf(name));
    return byPosition && moved && ledger.workflow().has("simulator")
        ? Optional.of("outputs changed their order from " + before + " to " + now)
        : Optional.empty();
  }

  /**
   * Steps know their runs by their own index, so those that have proposed any must keep their
   * place.
   */
  private List<String> pipelineChanges() {
    List<String> changes = new ArrayList<>();
    ledger.proposers().forEach((index, name) -> displacement(index, name).ifPresent(changes::add));
    return changes;
  }

  /** A step may be dropped, but a design that only moved would be paid for a second time. */
  private Optional<String> displacement(int index, String name) {
    List<Step> steps = workflow.steps();
    if (index >= steps.size() || nameOf(index).equals(name)) {
      return Optional.empty();
    } else if (steps.get(index).simulates()) {
      return Optional.of("pipeline." + index + " changed from " + name + " to " + nameOf(index));
    }
    return IntStream.range(index + 1, steps.size())
        .filter(later -> nameOf(later).equals(name) && !ledger.proposers().containsKey(later))
        .filter(later -> !steps.get(later).committedRuns().isEmpty())
        .mapToObj(
            later ->
                "pipeline."
                    + index
                    + ", "
                    + name
                    + ", moved to pipeline."
                    + later
                    + ", where it would make its runs again")
        .findFirst();
  }

  private String nameOf(int step) {
    return workflow.provider(workflow.steps().get(step)).name();
  }
}
