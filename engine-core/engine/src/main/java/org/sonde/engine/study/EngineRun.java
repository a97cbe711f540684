package org.sonde.engine.study;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.sonde.api.problem.Run;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Status;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Workflow;

/**
 * One stretch of work on a study. However it ends, the journal says so and the files are brought up
 * to date.
 */
final class EngineRun {
  private static final long LEAST_REFRESH_NANOS = 1_000_000_000;

  /**
   * Rewriting the files takes at most one part in this many of the time, however large they grow.
   */
  private static final int REFRESH_RATIO = 200;

  private final Workflow workflow;
  private final Logbook book;
  private final Ledger ledger;
  private final StudyFiles files;
  private final Fits fits;
  private final Observer observer;
  private long nextRefresh = System.nanoTime();
  private double refreshedAt = -1;
  private int refreshedStep = -1;
  private boolean numericsNoted;
  private int suspectsNoted;

  EngineRun(Workflow workflow, Logbook book, Observer observer) {
    this.workflow = workflow;
    this.book = book;
    this.ledger = book.ledger();
    this.files = new StudyFiles(book.folder(), ledger, workflow.problem());
    this.fits = new Fits(workflow, book);
    this.observer = observer;
  }

  /** Runs the loop. A failure is journalled, then thrown on. */
  Summary run(Workers workers, Accounts accounts, BooleanSupplier stop)
      throws InterruptedException {
    try {
      files.writeWorkflow();
      // Where a simulator makes the runs, only 'sonde run' may go on spending.
      boolean held = workers.manual() && !workflow.manual();
      Status status =
          Orchestrator.run(
              ledger,
              new ScaleCheck(workflow.problem(), ledger),
              new Pipeline(workflow, book, accounts, fits, observer, !held),
              workers,
              this::refresh,
              stop);
      if (status == Status.INTERRUPTED && workers instanceof Dispatcher dispatcher) {
        dispatcher.settle();
      }
      summarise();
      List<String> warnings = List.of();
      if (status == Status.DONE) {
        warnings = save(true).orElseThrow(() -> new EngineFault(whyNoFit()));
      } else if (status == Status.WAITING) {
        warnings = saveIfPossible();
      }
      return stop(held && status == Status.WAITING ? Status.INTERRUPTED : status, "", warnings);
    } catch (RuntimeException | OutOfMemoryError failure) {
      try {
        if (workers instanceof Dispatcher dispatcher) {
          dispatcher.drain(stop);
        }
        stop(
            Status.FAILED,
            failure instanceof Error ? Words.reason(failure) : String.valueOf(failure.getMessage()),
            failure instanceof Error ? List.of() : saveIfPossible());
      } catch (RuntimeException also) {
        failure.addSuppressed(also);
      }
      noteSuspects();
      throw failure;
    }
  }

  /** Journals the stop and writes the files. Any thread may call it. */
  Summary stop(Status status, String message, List<String> warnings) {
    synchronized (book) {
      book.catchUp();
      book.commit(Events.stopped(status, message, warnings));
      return files.writeProgress();
    }
  }

  private String whyNoFit() {
    if (ledger.ended().isEmpty()) {
      return "the study made no run, so there is nothing to fit. "
          + String.join(" ", ledger.warnings());
    } else if (ledger.fitted().stream()
        .anyMatch(run -> run.excluded() && run.status() == Run.Status.OK)) {
      return "every run with a value is excluded, so there is nothing to fit; take some back with 'sonde exclude --undo'";
    }
    return "no run succeeded with a value to use, so there is nothing to fit. "
        + FailurePolicy.lastFailure(ledger);
  }

  /** Saves the emulator and returns its warnings; empty if there is no data. */
  private Optional<List<String>> save(boolean journalled) {
    Optional<Fits.Saved> saved = fits.emulator(journalled);
    saved.ifPresent(emulator -> files.writeEmulator(emulator.file()));
    saved.ifPresent(
        emulator -> ChosenModels.publish(book, workflow.problem(), emulator.posteriors()));
    noteNumerics();
    return saved.map(
        emulator ->
            workflow
                .provider(workflow.surrogate())
                .call(() -> Emulator.warnings(workflow.problem(), emulator.posteriors())));
  }

  /** An unfinished study may not have the runs that its surrogate needs. */
  private List<String> saveIfPossible() {
    try {
      return save(false).orElse(List.of());
    } catch (RuntimeException e) {
      return List.of("The emulator is not up to date: " + e.getMessage());
    }
  }

  private void refresh() {
    noteNumerics();
    long began = System.nanoTime();
    boolean due = began - nextRefresh >= 0 || ledger.step() != refreshedStep;
    if (due && ledger.elapsedSeconds() != refreshedAt) {
      refreshedAt = ledger.elapsedSeconds();
      refreshedStep = ledger.step();
      if (fits.isCurrent()) {
        fits.emulator(false).ifPresent(emulator -> files.writeEmulator(emulator.file()));
      }
      summarise();
      synchronized (book) {
        files.writeProgress();
      }
      noteSuspects();
      nextRefresh =
          began
              + Math.max(
                  LEAST_REFRESH_NANOS,
                  Math.min(30 * LEAST_REFRESH_NANOS, REFRESH_RATIO * (System.nanoTime() - began)));
    }
  }

  /** Journals what the goal makes of the runs alone, since {@code status} cannot ask it. */
  private void summarise() {
    new TreeMap<>(
            workflow
                .goal()
                .summarise(RunRecord.views(ledger.fitted(), workflow.problem().domain())))
        .forEach(book::publish);
  }

  /** They steer every later run, so the user hears of them while there is budget left to save. */
  private void noteSuspects() {
    List<String> suspects = SuspectValues.warnings(workflow.problem(), ledger.ended());
    boolean goesOn =
        ledger.status() != Status.RUNNING || ledger.step() < workflow.firstClosingStep();
    if (goesOn && suspects.size() > suspectsNoted) {
      suspects.forEach(warning -> observer.notice("warning: " + warning));
      suspectsNoted = suspects.size();
    }
  }

  private void noteNumerics() {
    if (!numericsNoted && fits.hasFitted()) {
      numericsNoted = true;
      book.record(Events.noted(Provenance.numerics()));
    }
  }
}
