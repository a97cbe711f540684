package org.sonde.engine.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Words;

/** Ends jobs by the names on their tickets, so that no other study's are touched. */
public final class Cancellation {
  private Cancellation() {}

  /** Ends these tasks' jobs, and returns the tasks that had one and had not finished. */
  public static List<Task> of(Path study, List<Task> tasks, Function<String, Executor> executors)
      throws InterruptedException {
    Map<String, Map<Task, Job>> byExecutor = new TreeMap<>();
    List<EngineFault> unreadable = new ArrayList<>();
    for (Task task : tasks) {
      RunFolder folder = new RunFolder(study, task);
      try {
        folder
            .ticket(task)
            .filter(unused -> folder.certainOutcome().isEmpty())
            .ifPresent(
                ticket ->
                    byExecutor
                        .computeIfAbsent(ticket.executor(), name -> new LinkedHashMap<>())
                        .put(task, ticket.job()));
      } catch (EngineFault fault) {
        // The other jobs must still be ended.
        unreadable.add(fault);
      }
    }
    List<Task> cancelled = new ArrayList<>();
    try {
      for (Map.Entry<String, Map<Task, Job>> group : byExecutor.entrySet()) {
        executors.apply(group.getKey()).cancel(List.copyOf(group.getValue().values()));
        for (Task task : group.getValue().keySet()) {
          RunFolder folder = new RunFolder(study, task);
          if (folder.certainOutcome().filter(RunFolder.Outcome::clean).isEmpty()) {
            folder.revoke();
            folder.setAside();
            cancelled.add(task);
          }
        }
      }
    } catch (IOException e) {
      throw new EngineFault("cannot cancel the jobs: " + Words.reason(e), e);
    }
    if (!unreadable.isEmpty()) {
      throw unreadable.get(0);
    }
    return cancelled;
  }
}
