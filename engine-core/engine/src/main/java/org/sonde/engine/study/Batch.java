package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.sonde.engine.execution.RunUpdate;
import org.sonde.engine.execution.Runner;
import org.sonde.engine.execution.Task;
import org.sonde.engine.execution.Worker;
import org.sonde.engine.workflow.Simulation;

/** Runs a simulator at given points, outside any study. */
public final class Batch {
  private static final long TICK_NANOS = 200_000_000;

  private Batch() {}

  /**
   * Passes on the results in the tasks' order. On a stop or a failure it ends the jobs under way.
   */
  public static void run(
      Simulation simulation,
      List<Task> tasks,
      Path folder,
      Worker worker,
      Observer observer,
      Consumer<RunUpdate.Ended> results,
      BooleanSupplier stop)
      throws InterruptedException {
    BlockingQueue<RunUpdate> inbox = new LinkedBlockingQueue<>();
    Map<Integer, RunUpdate.Ended> early = new HashMap<>();
    Set<String> reasonsShown = new HashSet<>();
    try (Runner runner = new Runner(simulation, folder, worker, inbox::add)) {
      try {
        for (int started = 0, given = 0; given < tasks.size() && !stop.getAsBoolean(); ) {
          while (started < tasks.size()
              && started - given - early.size() < simulation.executor().parallel()) {
            runner.start(tasks.get(started++));
          }
          RunUpdate update =
              inbox.poll(Math.min(TICK_NANOS, runner.poll().toNanos()), TimeUnit.NANOSECONDS);
          if (update instanceof RunUpdate.Ended ended) {
            early.put(ended.task().run(), ended);
          } else if (update instanceof RunUpdate.Lost lost) {
            runner.start(lost.task());
          } else if (update instanceof RunUpdate.Waiting waiting && !waiting.reason().isEmpty()) {
            if (reasonsShown.add(waiting.reason())) {
              observer.waiting(waiting.notice());
            }
          } else if (update instanceof RunUpdate.Broken broken) {
            throw broken.fault();
          }
          for (RunUpdate.Ended next;
              given < tasks.size() && (next = early.remove(tasks.get(given).run())) != null;
              given++) {
            results.accept(next);
          }
        }
      } finally {
        runner.cancel();
      }
    }
  }
}
