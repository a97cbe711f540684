package org.sonde.engine.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Standalone;

/** The jobs under way. Each is watched through the executor that it was given to. */
final class Jobs {
  private static final Duration IDLE = Duration.ofHours(1);
  private static final Duration LONGEST_NAP = Duration.ofSeconds(1);

  /** A job is looked at about this often in its life, so that long ones are not polled hard. */
  private static final int LOOKS = 200;

  /** With less room than this, a failure is more likely the disk's than the simulator's. */
  private static final long LEAST_FREE_BYTES = 1 << 16;

  private final Simulation simulation;
  private final Path study;
  private final Consumer<News> listener;
  private final String executorName;
  private final Map<String, Executor> executors = new HashMap<>();
  private final Map<String, List<Watch>> watches = new TreeMap<>();
  private final Map<String, Long> nextPolls = new HashMap<>();
  private final Map<Integer, Integer> losses = new HashMap<>();

  Jobs(Simulation simulation, Path study, Consumer<News> listener) {
    this.simulation = simulation;
    this.study = study;
    this.listener = listener;
    executorName = simulation.origin(simulation.executor()).provider().name();
    executors.put(executorName, simulation.executor());
  }

  boolean reattach(Task task, ExternalSimulator simulator) {
    Optional<Attempt> attempt = find(task, simulator);
    attempt.map(Watch::new).ifPresent(this::follow);
    return attempt.isPresent();
  }

  void start(Task task, ExternalSimulator simulator) throws InterruptedException {
    RunFolder folder = new RunFolder(study, task);
    try {
      RunFolder.Ticket ticket = folder.prepare(task, simulator, executorName);
      Watch watch =
          new Watch(new Attempt(task, simulator, simulation.problem().outputs(), folder, ticket));
      try {
        simulation.executor().submit(ticket.job());
      } catch (IOException refusal) {
        if (folder.revoke()) {
          folder.setAside();
          throw refusal;
        }
      }
      follow(watch);
    } catch (IOException e) {
      throw new EngineFault("cannot start run " + task.run() + ": " + Words.reason(e), e);
    }
  }

  Duration poll() throws InterruptedException {
    Duration soonest = IDLE;
    for (Map.Entry<String, List<Watch>> group : watches.entrySet()) {
      Executor executor = executor(group.getKey());
      long due = nextPolls.getOrDefault(group.getKey(), System.nanoTime());
      if (!group.getValue().isEmpty() && due - System.nanoTime() <= 0) {
        look(executor, group.getValue());
        Duration nap =
            group.getValue().stream()
                .map(watch -> watch.age().dividedBy(LOOKS))
                .reduce(LONGEST_NAP, Jobs::shorter);
        due =
            System.nanoTime()
                + Math.max(
                    executor.pollInterval().toNanos(),
                    group.getValue().isEmpty() ? 0 : nap.toNanos());
        nextPolls.put(group.getKey(), due);
      }
      if (!group.getValue().isEmpty()) {
        soonest = shorter(soonest, Duration.ofNanos(Math.max(0, due - System.nanoTime())));
      }
    }
    return soonest;
  }

  Optional<News.Ended> reread(Task task, ExternalSimulator simulator, Map<String, Double> before) {
    return find(task, simulator).flatMap(attempt -> attempt.reread(before));
  }

  void cancel() throws InterruptedException {
    Cancellation.of(
        study,
        watches.values().stream()
            .flatMap(List::stream)
            .map(watch -> watch.attempt().task())
            .toList(),
        this::executor);
    watches.clear();
  }

  private void look(Executor executor, List<Watch> group) throws InterruptedException {
    Map<String, JobState> states = null;
    String trouble = "";
    try {
      states = executor.poll(jobsOf(group));
    } catch (IOException e) {
      trouble = Words.reason(e);
    }
    for (Watch watch : List.copyOf(group)) {
      try {
        Optional<News> news =
            states == null
                ? watch.judgeAlone(trouble, executor.fileDelay())
                : watch.judge(
                    states.get(watch.attempt().ticket().job().name()), executor.fileDelay());
        if (news.isPresent()) {
          group.removeIf(other -> other == watch && !(news.get() instanceof News.Waiting));
          listener.accept(settle(watch, news.get(), executor));
        }
      } catch (IOException e) {
        throw new EngineFault(
            "cannot follow run " + watch.attempt().task().run() + ": " + Words.reason(e), e);
      }
    }
  }

  private News settle(Watch watch, News news, Executor executor) throws IOException {
    Attempt attempt = watch.attempt();
    if (news instanceof News.Ended ended && ended.outputs().isEmpty() && diskIsFull()) {
      attempt.folder().dropTicket();
      throw new IOException("no space left on the disk, so its failure is not counted");
    } else if (news instanceof News.Lost lost) {
      int count = losses.merge(attempt.task().run(), 1, Integer::sum);
      if (!watch.mayHaveStarted() && count > Math.max(1, executor.retries())) {
        attempt.folder().setAside();
        throw new IOException("its job was submitted " + count + " times, and never appeared");
      } else if (watch.mayHaveStarted() && count > executor.retries()) {
        return attempt.fail(0, lost.reason() + " (lost " + Words.count(count, "time") + ")");
      }
      attempt.folder().setAside();
    }
    return news;
  }

  private boolean diskIsFull() {
    return study.toFile().getTotalSpace() > 0 && study.toFile().getUsableSpace() < LEAST_FREE_BYTES;
  }

  private Optional<Attempt> find(Task task, ExternalSimulator simulator) {
    RunFolder folder = new RunFolder(study, task);
    return folder
        .ticket(task)
        .map(
            ticket -> new Attempt(task, simulator, simulation.problem().outputs(), folder, ticket));
  }

  private void follow(Watch watch) {
    watches
        .computeIfAbsent(watch.attempt().ticket().executor(), name -> new ArrayList<>())
        .add(watch);
  }

  /** The workflow's executor may have changed since a job was submitted. */
  private Executor executor(String name) {
    return executors.computeIfAbsent(
        name,
        unused ->
            new Standalone(
                    simulation.extensions().catalog(),
                    simulation.folder(),
                    simulation.problem(),
                    "a job under way")
                .make(Executor.class, name));
  }

  private static List<Job> jobsOf(List<Watch> group) {
    return group.stream().map(watch -> watch.attempt().ticket().job()).toList();
  }

  private static Duration shorter(Duration a, Duration b) {
    return a.compareTo(b) <= 0 ? a : b;
  }
}
