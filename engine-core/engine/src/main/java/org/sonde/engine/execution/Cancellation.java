package org.sonde.engine.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** Ends jobs by the names on their tickets, so that no other study's are touched. */
public final class Cancellation {
  private record Entry(Task task, RunFolder folder, Job job) {}

  private Cancellation() {}

  /** Ends these tasks' jobs, and returns the tasks that had one and had not finished. */
  public static List<Task> of(Path study, List<Task> tasks, Function<Tree, Executor> executors)
      throws InterruptedException {
    Map<Tree, List<Entry>> byExecutor = new LinkedHashMap<>();
    List<EngineFault> unreadable = new ArrayList<>();
    for (Task task : tasks) {
      RunFolder folder = new RunFolder(study, task);
      try {
        Optional<RunFolder.Ticket> ticket = folder.ticket(task);
        if (ticket.isPresent()) {
          // A file that cannot be read must show now, while it holds up no other job.
          folder.certainOutcome();
          folder.failure();
          byExecutor
              .computeIfAbsent(ticket.get().executor(), options -> new ArrayList<>())
              .add(new Entry(task, folder, ticket.get().job()));
        }
      } catch (EngineFault fault) {
        // The other jobs must still be ended.
        unreadable.add(fault);
      }
    }
    List<Task> cancelled = new ArrayList<>();
    try {
      for (Map.Entry<Tree, List<Entry>> group : byExecutor.entrySet()) {
        Executor executor = executors.apply(group.getKey());
        cancelled.addAll(end(executor, unfinished(executor, group.getValue())));
      }
    } catch (IOException e) {
      throw new EngineFault("cannot cancel the jobs: " + Words.reason(e), e);
    }
    if (!unreadable.isEmpty()) {
      throw unreadable.get(0);
    }
    return cancelled;
  }

  /** A job that its scheduler has already killed is a failed run, and stays one. */
  private static List<Entry> unfinished(Executor executor, List<Entry> entries)
      throws IOException, InterruptedException {
    Map<String, JobState> states = states(executor, entries).orElse(Map.of());
    List<Entry> unfinished = new ArrayList<>();
    for (Entry entry : entries) {
      Optional<ForcedEnd> forcedEnd =
          ForcedEnd.on(entry.job(), entry.folder(), executor, states.get(entry.job().name()));
      if (forcedEnd.filter(ForcedEnd::failed).isPresent()) {
        entry.folder().recordFailure(forcedEnd.get().reason());
      } else if (forcedEnd.isPresent() || entry.folder().certainOutcome().isEmpty()) {
        unfinished.add(entry);
      }
    }
    return unfinished;
  }

  private static List<Task> end(Executor executor, List<Entry> entries)
      throws IOException, InterruptedException {
    if (entries.isEmpty()) {
      return List.of();
    }
    for (Entry entry : entries) {
      try {
        entry.folder().recordCancellation();
      } catch (IOException e) {
        // The note matters only if this is cut short. A full disk must not keep the jobs alive.
      }
    }
    executor.cancel(entries.stream().map(Entry::job).toList());
    Optional<Map<String, JobState>> states = states(executor, entries);
    List<Task> ended = new ArrayList<>();
    for (Entry entry : entries) {
      if (states.isEmpty() || !succeeded(entry, executor, states.get().get(entry.job().name()))) {
        entry.folder().revoke();
        entry.folder().setAside();
        ended.add(entry.task());
      }
    }
    return ended;
  }

  /** Whether it finished just in time. Status 0 alone may be a wrapper's reply to the signal. */
  private static boolean succeeded(Entry entry, Executor executor, @Nullable JobState state)
      throws IOException {
    return entry.folder().certainOutcome().filter(RunFolder.Outcome::clean).isPresent()
        && (state == null || state.phase() == JobState.Phase.EXITED)
        && ForcedEnd.on(entry.job(), entry.folder(), executor, state).isEmpty();
  }

  private static Optional<Map<String, JobState>> states(Executor executor, List<Entry> entries)
      throws InterruptedException {
    try {
      return Optional.of(executor.poll(entries.stream().map(Entry::job).toList()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
