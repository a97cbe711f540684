package org.sonde.engine.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.execution.RunUpdate;
import org.sonde.engine.execution.Runner;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.OutputRules;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.python.PythonFunction;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.ProblemReader;
import org.sonde.engine.workflow.Workflow;

/**
 * Brings a study, new or stopped, in line with a workflow, or refuses before anything is written.
 */
final class Continuation {
  private final Workflow workflow;
  private final Logbook book;
  private final Ledger ledger;
  private final Tree identity;
  private final ImportedRows data;

  /** The problem under which the study last ran; the new one if it never did. */
  private final Problem before;

  /** Checks that the study's runs stay valid under the workflow. */
  Continuation(Workflow workflow, Logbook book) {
    this.workflow = workflow;
    this.book = book;
    this.ledger = book.ledger();
    this.identity = Identity.of(workflow);
    this.before =
        ledger.hasWorkflow()
            ? ProblemReader.stored(ledger.workflow(), book.folder().toString())
            : workflow.problem();
    this.data =
        new ImportedRows(
            workflow.data(),
            workflow.summaryRows(),
            ledger,
            before.simulated(),
            workflow.problem().simulated());
    if (ledger.runs().isEmpty()) {
      workflow.extensions().refuseAsNew();
    }
    new Conflicts(workflow, before, ledger)
        .refuse(identity, data.conflict(before.domain()).stream().toList(), book.folder());
    refuseMisfitScale();
  }

  /** The loop would stop at once, and by then the study would have lost its emulator. */
  private void refuseMisfitScale() {
    if (!ledger.hasWorkflow() || readsOtherwise()) {
      return;
    }
    OutputRules rules = OutputRules.of(workflow.problem());
    List<RunRecord> runs =
        rules.changedSince(ledger.rules()).isEmpty() ? List.of() : ledger.ended();
    Optional<String> objection =
        ScaleCheck.objection(
            workflow.problem(),
            runs,
            run -> rules.formulas().complete(run.inputs(), run.given(), run.curves()));
    if (objection.isPresent()) {
      throw new BadInputException(objection.get());
    }
  }

  /** Journals the workflow if it is new or changed, with what follows from that. */
  void adopt(Runner runner, Observer observer) {
    List<Tree> imports = data.events(ledger.lastId() + 1);
    List<String> warnings = List.copyOf(workflow.extensions().warnings().keySet());
    boolean changed =
        !ledger.hasWorkflow()
            || !imports.isEmpty()
            || !ledger.workflowFolder().equals(workflow.folder())
            || !Json.line(ledger.workflow()).equals(Json.line(workflow.filled()))
            || !ledger.identity().equals(identity)
            || !ledger.needs().orElse(workflow.problem().goal()).equals(workflow.problem().goal())
            || !ledger.workflowWarnings().equals(warnings);
    if (changed) {
      // The workflow is journalled after what follows from it, so a crash in between repeats that.
      if (ledger.hasWorkflow()) {
        new StudyFiles(book.folder(), ledger, before).removeAnswer();
        redeclare(observer);
        if (!ledger.ended().isEmpty()) {
          PythonFunction.changedValues(ledger.workflow(), workflow.filled())
              .ifPresent(warning -> observer.notice("warning: " + warning));
        }
        if (readsOtherwise() || !before.simulated().equals(workflow.problem().simulated())) {
          reread(runner, observer);
        }
        data.newColumns().forEach(book::record);
        round(observer);
        if (differs("inputs") || differs("region")) {
          leaveOutside(observer);
        }
        if (ledger.needs().filter(Goal::hasFront).isPresent()
            && !workflow.problem().goal().hasFront()) {
          new StudyFiles(book.folder(), ledger, workflow.problem()).remove(Front.FILE);
        }
      }
      book.commit(
          Events.workflow(
              workflow.filled(), workflow.folder(), identity, warnings, workflow.problem().goal()));
    }
    imports.forEach(book::commit);
    data.warnings().forEach(book::warn);
  }

  /** Whether the runs' kept files may now give other results. */
  private boolean readsOtherwise() {
    return differs("simulator")
        || differs("levels")
        || workflow.problem().simulated().stream()
            .anyMatch(
                name -> !before.output(name).grid().equals(workflow.problem().output(name).grid()));
  }

  private void redeclare(Observer observer) {
    if (!OutputRules.of(workflow.problem()).changedSince(ledger.rules()).isEmpty()
        || (!ledger.grids().isEmpty() && differs("outputs"))) {
      new StudyFiles(book.folder(), ledger, before).removeFitted();
    }
    for (Output now : workflow.problem().declarations()) {
      Output was = before.output(now.name());
      if (!was.unit().isEmpty()
          && !now.unit().isEmpty()
          && !was.unit().equals(now.unit())
          && was.formula().equals(now.formula())) {
        observer.notice(
            "the unit of %s changed from %s to %s, which converts none of its values"
                .formatted(Words.quote(now.name()), was.unit(), now.unit()));
      }
    }
  }

  private boolean differs(String key) {
    return !Json.line(ledger.workflow().entries().getOrDefault(key, ""))
        .equals(Json.line(workflow.filled().entries().getOrDefault(key, "")));
  }

  private void reread(Runner runner, Observer observer) {
    int revised = 0;
    for (RunRecord run : ledger.ended()) {
      if (run.purpose() != Run.Purpose.IMPORTED && !run.corrected()) {
        Optional<RunUpdate.Ended> result =
            runner
                .reread(Dispatcher.task(workflow, run), run.given())
                .filter(
                    read ->
                        !read.outputs().equals(run.given())
                            || !run.givenCurves().entrySet().containsAll(read.curves().entrySet()));
        result.ifPresent(
            read ->
                book.record(
                    Events.withCurves(
                        Events.reread(run.id(), read.outputs(), read.message()), read.curves())));
        revised += result.isPresent() ? 1 : 0;
      }
    }
    if (revised > 0) {
      observer.notice(
          "read the kept files again, which changed the results of " + Words.count(revised, "run"));
    }
  }

  /** Release 0.1.0 journalled the inputs that it chose, even where a format then rounded them. */
  private void round(Observer observer) {
    List<Tree> moved = new ArrayList<>();
    for (RunRecord run : ledger.runs()) {
      if (run.purpose() != Run.Purpose.IMPORTED) {
        double[] received = workflow.simulation().received(run.level(), run.inputs());
        for (int k = 0; k < received.length; k++) {
          if (run.corrected() && run.inputs()[k] != run.firstInputs()[k]) {
            received[k] = run.inputs()[k];
          }
        }
        if (!Arrays.equals(received, run.inputs())) {
          moved.add(Events.site(run.id(), run.level(), received));
        }
      }
    }
    if (!moved.isEmpty()) {
      book.commit(Events.rounded(moved));
      observer.notice(
          "corrected the inputs of "
              + Words.count(moved.size(), "run")
              + " to the rounded values that the simulator was given");
    }
  }

  /** Keeps the runs that the new ranges or region leave out, but starts no more of them. */
  private void leaveOutside(Observer observer) {
    Domain domain = workflow.problem().domain();
    int kept = 0;
    for (RunRecord run : List.copyOf(ledger.runs())) {
      if (domain.admits(domain.toScaled(run.inputs()))) {
        continue;
      }
      if (run.status() == Run.Status.PENDING && !run.started() && run.paidAttempts() == 0) {
        book.record(Events.withdrawn(run.id()));
        if (run.added()) {
          observer.notice("withdrew the added run " + run.id() + ", which now lies outside");
        }
      } else {
        kept++;
      }
    }
    if (kept > 0) {
      observer.notice(
          "the ranges and the region now leave out "
              + Words.count(kept, "run")
              + ": such runs still inform the fit, but are never the answer");
    }
  }
}
