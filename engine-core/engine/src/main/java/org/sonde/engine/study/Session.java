package org.sonde.engine.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Executor;
import org.sonde.engine.execution.Cancellation;
import org.sonde.engine.execution.Task;
import org.sonde.engine.execution.Worker;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Journal;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Status;
import org.sonde.engine.journal.StudyLock;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.ProblemReader;
import org.sonde.engine.workflow.Standalone;
import org.sonde.engine.workflow.Workflow;

/** A study that this process holds the lock on, and what can be done to it. */
public final class Session implements AutoCloseable {
  /** Its presence asks the engine that holds the study, on whichever machine, to let go. */
  private static final String STOP_FILE = ".stop";

  private static final Duration HANDOVER = Duration.ofMinutes(2);

  private final Path folder;
  private final StudyLock lock;
  private final Logbook book;

  private final Observer observer;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean interrupted;
  private volatile @Nullable EngineRun current;

  private Session(Path folder, StudyLock lock, Observer observer) {
    this.folder = folder;
    this.lock = lock;

    this.observer = observer;
    try {
      book = new Logbook(folder);
      folder.resolve(STOP_FILE).toFile().delete();
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
    book.tornLine()
        .ifPresent(
            line ->
                observer.notice(
                    folder.resolve(Journal.FILE)
                        + ": dropped its last line, "
                        + line
                        + ", which a crash left incomplete"));
  }

  /** Opens the study in the folder, or begins one there for the workflow. */
  public static Session openFor(Workflow workflow, Path folder, Observer observer) {
    if (!Files.exists(folder.resolve(Journal.FILE))) {
      workflow.extensions().refuseAsNew();
      for (String name : StudyFiles.NAMES) {
        if (Files.exists(folder.resolve(name))) {
          throw new BadInputException(
              folder
                  + " holds no "
                  + Journal.FILE
                  + ", and a new study would overwrite its "
                  + name
                  + "; give another folder with --out");
        }
      }
      try {
        TextFiles.makeFolder(folder);
      } catch (IOException e) {
        throw new BadInputException(
            "cannot make the study's folder: " + Words.reason(e) + "; give another with --out", e);
      }
    }
    return lock(folder, observer);
  }

  /** Opens an existing study. */
  public static Session open(Path folder, Observer observer) {
    Ledger.read(folder);
    return lock(folder, observer);
  }

  private static Session lock(Path folder, Observer observer) {
    return new Session(
        folder, StudyLock.tryAcquire(folder).orElseThrow(() -> StudyLock.busy(folder)), observer);
  }

  /** Opens an existing study, first asking the engine that runs it to stop. */
  public static Session takeOver(Path folder, Observer observer) throws InterruptedException {
    Ledger.read(folder);
    long deadline = System.nanoTime() + HANDOVER.toNanos();
    try {
      Optional<StudyLock> lock = StudyLock.tryAcquire(folder);
      while (lock.isEmpty() && System.nanoTime() - deadline < 0) {
        Files.writeString(folder.resolve(STOP_FILE), "");
        Thread.sleep(100);
        lock = StudyLock.tryAcquire(folder);
      }
      return new Session(folder, lock.orElseThrow(() -> StudyLock.busy(folder)), observer);
    } catch (IOException e) {
      throw new EngineFault("cannot ask the running engine to stop: " + Words.reason(e), e);
    }
  }

  public Ledger ledger() {
    return book.ledger();
  }

  /** Starts or continues the study, until it is done, waits for {@code tell}, or is interrupted. */
  public Summary run(Workflow workflow, Worker worker) throws InterruptedException {
    Continuation continuation = new Continuation(workflow, book);
    if (!ledger().runs().isEmpty()) {
      observer.notice(
          "continuing "
              + folder
              + ": "
              + Words.count(ledger().ended().size(), "run")
              + " ended, "
              + ledger().pending().size()
              + " pending");
    }
    takeUp(workflow);

    try (Dispatcher dispatcher =
        new Dispatcher(workflow, worker, book, accounts(workflow), observer)) {
      continuation.adopt(dispatcher.runner(), observer);
      return drive(
          workflow,
          workflow.manual()
              ? new ManualWorkers(ledger(), 0, workflow.executor().parallel())
              : dispatcher);
    }
  }

  /** Hands out up to so many runs that were not handed out before, proposing more as needed. */
  public List<RunRecord> ask(Workflow workflow, int count) throws InterruptedException {
    requireManual(workflow);
    takeUp(workflow);
    drive(workflow, new ManualWorkers(ledger(), count, 1));
    List<RunRecord> runs =
        ledger().pending().stream().filter(run -> !run.started()).limit(count).toList();
    runs.forEach(run -> book.commit(Events.started(run.id())));
    new StudyFiles(folder, ledger(), workflow.problem()).writeProgress();
    return runs;
  }

  /**
   * Takes the results in a table, all or none, and brings the study up to date.
   *
   * @param replace whether its inputs and results outrank those in the journal
   */
  public Summary tell(Workflow workflow, Path table, boolean replace) throws InterruptedException {
    if (!replace) {
      requireManual(workflow);
    }
    new Revision(workflow, book, observer).tell(table, replace);
    return drive(workflow, new ManualWorkers(ledger(), 0, 1));
  }

  /**
   * Keeps runs out of every fit and answer, or takes them back, and brings the study up to date.
   */
  public Summary exclude(Workflow workflow, List<Integer> runs, boolean excluded)
      throws InterruptedException {
    new Revision(workflow, book, observer).exclude(runs, excluded);
    return drive(workflow, new ManualWorkers(ledger(), 0, 1));
  }

  /** Queues a run for each row of a table, and starts none. */
  public Summary add(Workflow workflow, Path table) {
    return new Revision(workflow, book, observer).add(table);
  }

  /**
   * Ends the study's jobs and returns how many. Their runs start again if the study is continued.
   */
  public int cancel(Catalog catalog) throws InterruptedException {
    Tree filled = ledger().workflow();
    Problem problem = ProblemReader.stored(filled, folder.toString());
    long seed = filled.wholeNumber("seed");
    List<Task> pending =
        ledger().pending().stream().map(run -> Dispatcher.task(problem, seed, run)).toList();
    Standalone extensions =
        new Standalone(catalog, ledger().workflowFolder(), problem, folder.toString());
    // As in a run, the latest options apply to all of that executor's jobs.
    Tree latest = filled.tree("executor");
    List<Task> cancelled =
        Cancellation.of(
            folder.toAbsolutePath(),
            pending,
            options ->
                extensions.make(
                    Executor.class,
                    (options.text("use").equals(latest.text("use")) ? latest : options).entries()));
    cancelled.forEach(task -> book.record(Events.requeued(task.run(), "cancelled")));
    if (!cancelled.isEmpty() || ledger().status() == Status.RUNNING) {
      book.commit(Events.stopped(Status.INTERRUPTED, "cancelled", List.of()));
      new StudyFiles(folder, ledger(), problem).writeProgress();
    }
    return cancelled.size();
  }

  /**
   * Asks the study to stop, from another thread, before the process exits. If it is too deep in a
   * fit to answer in time, the stop is journalled for it. Returns whether it stopped by itself.
   */
  public boolean interrupt(Duration patience) throws InterruptedException {
    interrupted = true;
    if (closed.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
      return true;
    }
    Optional.ofNullable(current).ifPresent(busy -> busy.stop(Status.INTERRUPTED, "", List.of()));
    return false;
  }

  @Override
  public void close() {
    try (lock;
        book) {
      current = null;
    } finally {
      closed.countDown();
    }
  }

  private void takeUp(Workflow workflow) {
    book.record(Events.opened(Provenance.software(workflow.extensions().catalog())));
  }

  private Summary drive(Workflow workflow, Workers workers) throws InterruptedException {
    EngineRun started = new EngineRun(workflow, book, observer);
    current = started;
    return started.run(
        workers,
        accounts(workflow),
        () -> interrupted || folder.resolve(STOP_FILE).toFile().exists());
  }

  private Accounts accounts(Workflow workflow) {
    return new Accounts(workflow.problem(), book, workflow.executor().parallel());
  }

  private void requireManual(Workflow workflow) {
    if (!workflow.manual()) {
      throw new BadInputException(
          folder + ": 'ask' and 'tell' are for a study whose simulator is 'manual'");
    }
  }
}
