package org.sonde.engine.execution;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.sonde.api.simulation.Executor;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Words;

/** Submits jobs in order, and holds those for which the executor's queue has no room yet. */
final class Backlog {
  private static final String NONE_OF_OURS =
      "; none of the queued jobs is this study's, so if you have no others the limit will never"
          + " clear: stop, and choose another account or partition";

  private final Executor executor;
  private final Consumer<RunUpdate> listener;
  private final Set<JobMonitor> held = new LinkedHashSet<>();

  /** Why each level was refused since the last poll. Levels may go to different queues. */
  private final Map<Integer, String> refusals = new HashMap<>();

  Backlog(Executor executor, Consumer<RunUpdate> listener) {
    this.executor = executor;
    this.listener = listener;
  }

  boolean holds(JobMonitor monitor) {
    return held.contains(monitor);
  }

  /** Submits the job or holds it. {@code alone} says that no other of ours is in the queue. */
  void offer(JobMonitor monitor, boolean alone) throws InterruptedException {
    int level = monitor.attempt().task().level();
    if (!refusals.containsKey(level)) {
      try {
        submit(monitor.attempt());
        held.remove(monitor);
        return;
      } catch (Executor.QueueFull full) {
        refusals.put(level, Words.reason(full));
      }
    }
    held.add(monitor);
    monitor
        .waiting("no room in the queue (" + refusals.get(level) + ")" + (alone ? NONE_OF_OURS : ""))
        .ifPresent(listener);
  }

  /** Offers the held jobs again, given the number of jobs under way, held ones included. */
  void retry(int underWay) throws InterruptedException {
    refusals.clear();
    for (JobMonitor monitor : List.copyOf(held)) {
      offer(monitor, held.size() == underWay);
    }
  }

  int size() {
    return held.size();
  }

  void clear() {
    held.clear();
    refusals.clear();
  }

  private void submit(Attempt attempt) throws Executor.QueueFull, InterruptedException {
    try {
      executor.submit(attempt.ticket().job());
    } catch (Executor.QueueFull full) {
      throw full;
    } catch (IOException refusal) {
      try {
        if (!attempt.folder().revoke()) {
          // It has started all the same.
          return;
        }
        attempt.folder().setAside();
      } catch (IOException e) {
        refusal.addSuppressed(e);
      }
      throw cannotStart(attempt.task(), refusal);
    }
  }

  static EngineFault cannotStart(Task task, IOException cause) {
    return new EngineFault("cannot start run " + task.run() + ": " + Words.reason(cause), cause);
  }
}
