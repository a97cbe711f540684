package org.sonde.engine.study;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.execution.RunUpdate;
import org.sonde.engine.execution.Runner;
import org.sonde.engine.execution.Task;
import org.sonde.engine.execution.Worker;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.workflow.Workflow;

/** Keeps the executor's slots full, and journals what comes back. */
final class Dispatcher implements Workers, AutoCloseable {

  /** The share of the simulator's time above which the engine's own is worth hiding. */
  private static final double NOTICEABLE = 0.02;

  private final Workflow workflow;
  private final Logbook book;
  private final Ledger ledger;
  private final Accounts accounts;
  private final Observer observer;
  private final FailurePolicy failures;
  private final Runner runner;
  private final Deque<RunRecord> queue = new ArrayDeque<>();
  private final Set<RunRecord> active = new LinkedHashSet<>();
  private final BlockingQueue<RunUpdate> inbox = new LinkedBlockingQueue<>();
  private final Set<String> reasonsShown = new HashSet<>();

  Dispatcher(Workflow workflow, Worker worker, Logbook book, Accounts accounts, Observer observer) {

    this.workflow = workflow;
    this.book = book;
    this.ledger = book.ledger();
    this.accounts = accounts;
    this.observer = observer;
    this.failures = new FailurePolicy(workflow, ledger, accounts);
    this.runner = new Runner(workflow.simulation(), book.folder(), worker, this::receive);
  }

  static Task task(Workflow workflow, RunRecord run) {
    return task(workflow.problem(), workflow.seed(), run);
  }

  static Task task(Problem problem, long seed, RunRecord run) {
    int attempt = run.paidAttempts() + (run.status() == Run.Status.PENDING ? 1 : 0);
    return Task.of(problem, seed, run.id(), run.level(), run.firstInputs(), attempt);
  }

  Runner runner() {
    return runner;
  }

  @Override
  public void enqueue(Collection<RunRecord> runs) {
    for (RunRecord run : List.copyOf(runs)) {
      if (runner.reattach(task(workflow, run))) {
        markStarted(run);
      } else {
        queue.add(run);
      }
    }
  }

  @Override
  public void dispatch() throws InterruptedException {
    while (!queue.isEmpty() && active.size() < workflow.executor().parallel()) {
      RunRecord run = queue.remove();
      boolean free = run.purpose() != Run.Purpose.TRAINING || run.paidAttempts() > 0 || run.added();
      if (free
          || accounts.fits(workflow.problem().budget(), accounts.counts(active), run.level())) {
        start(run);
      } else {
        withdraw(run);
      }
    }
  }

  @Override
  public boolean idle() {
    return queue.isEmpty() && (active.size() < workflow.executor().parallel() || proposesAhead());
  }

  /**
   * Where runs are so short that workers would wait noticeably for each proposal, one is kept
   * ready. It knows one result fewer, so a serial study, whose runs must not depend on timing,
   * never does this.
   */
  private boolean proposesAhead() {
    return workflow.executor().parallel() > 1
        && workflow.problem().budget().time().isEmpty()
        && ledger.tally().seconds() > 0
        && ledger.engineSeconds() > NOTICEABLE * ledger.tally().seconds();
  }

  @Override
  public boolean manual() {
    return false;
  }

  @Override
  public boolean collect(Duration patience) throws InterruptedException {
    long began = System.nanoTime();
    RunUpdate update =
        inbox.poll(Math.min(runner.poll().toNanos(), patience.toNanos()), TimeUnit.NANOSECONDS);
    book.waited(System.nanoTime() - began);
    boolean any = false;
    for (; update != null; update = inbox.poll()) {
      any |= handle(update);
    }
    if (any) {
      failures.enforceLimit();
    }
    return any;
  }

  /** After a failure, lets the runs in this process end, so that none that was paid for is lost. */
  void drain(BooleanSupplier giveUp) throws InterruptedException {
    boolean over = false;
    while (!over && !giveUp.getAsBoolean()) {
      over = runner.drain(Duration.ofMillis(200));
    }
    journalEnded();
  }

  /** Before a stop, gives a result that is on its way from another thread time to be journalled. */
  void settle() throws InterruptedException {
    runner.drain(Duration.ofMillis(400));
    journalEnded();
  }

  private void journalEnded() {
    for (RunUpdate update; (update = inbox.poll()) != null; ) {
      if (update instanceof RunUpdate.Ended) {
        handle(update);
      }
    }
  }

  @Override
  public void close() {
    runner.close();
  }

  /**
   * A success is journalled at once, in whichever thread, since the engine may be deep in a fit.
   */
  private void receive(RunUpdate update) {
    try {
      synchronized (book) {
        if (update instanceof RunUpdate.Ended ended && !ended.outputs().isEmpty()) {
          book.commitAhead(
              Events.withCurves(
                  Events.ended(
                      ended.task().run(), ended.outputs(), charge(ended), ended.seconds(), ""),
                  ended.curves()));
        }
        inbox.add(update);
      }
    } catch (EngineFault e) {
      inbox.add(new RunUpdate.Broken(((RunUpdate.Ended) update).task(), e));
    }
  }

  private boolean handle(RunUpdate update) {
    book.catchUp();
    if (update instanceof RunUpdate.Ended ended) {
      finish(ended);
      return true;
    } else if (update instanceof RunUpdate.Waiting waiting) {
      book.record(Events.waiting(waiting.task().run(), waiting.reason()));
      if (!waiting.reason().isEmpty() && reasonsShown.add(waiting.reason())) {
        observer.waiting(waiting.notice());
      }
    } else if (update instanceof RunUpdate.Lost lost) {
      observer.notice(
          "run " + lost.task().run() + " starts again, free of charge: " + lost.reason());
      book.record(Events.requeued(lost.task().run(), lost.reason()));
      queue.addFirst(release(lost.task()));
    } else if (update instanceof RunUpdate.Broken broken) {
      throw broken.fault();
    }
    return false;
  }

  private void finish(RunUpdate.Ended ended) {
    RunRecord run = release(ended.task());
    if (ended.outputs().isEmpty() && failures.mayRetry(run)) {
      observer.notice("run " + run.id() + " failed and will be tried again: " + ended.message());
      book.commit(Events.retried(run.id(), charge(ended), ended.seconds(), ended.message()));
      queue.addFirst(run);
      return;
    } else if (ended.outputs().isEmpty()) {
      book.commit(
          Events.ended(run.id(), Map.of(), charge(ended), ended.seconds(), ended.message()));
    }
    observer.ended(run, accounts.share());
  }

  private void withdraw(RunRecord run) {
    book.record(Events.withdrawn(run.id()));
    book.warn("Some proposed runs were not started, as they no longer fitted the budget.");
    if (run.step() == ledger.step()) {
      book.record(Events.advanced(run.step() + 1));
    }
  }

  private void start(RunRecord run) throws InterruptedException {
    markStarted(run);
    try {
      runner.start(task(workflow, run));
    } catch (EngineFault refusal) {
      book.record(Events.requeued(run.id(), ""));
      throw refusal;
    }
  }

  private void markStarted(RunRecord run) {
    active.add(run);
    book.record(Events.started(run.id()));
  }

  private RunRecord release(Task task) {
    RunRecord run = ledger.find(task.run()).orElseThrow();
    active.remove(run);
    return run;
  }

  private double charge(RunUpdate.Ended ended) {
    return accounts.charge(ended.task().level(), ended.seconds());
  }
}
