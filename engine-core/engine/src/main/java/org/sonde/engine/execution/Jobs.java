package org.sonde.engine.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** The jobs under way. Each is watched through the executor that it was given to. */
final class Jobs {
  private static final Duration IDLE = Duration.ofHours(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);

  /**
   * The pause between polls is the youngest job's age over this, at most {@link #LONGEST_PAUSE}.
   * Short jobs are then noticed promptly, and long ones are not polled needlessly.
   */
  private static final int POLLS_PER_AGE = 200;

  /** With less free space than this, a failed run is put down to the disk and is not counted. */
  private static final long LEAST_FREE_BYTES = 1 << 16;

  private final List<String> outputs;
  private final Path study;
  private final Consumer<RunUpdate> listener;
  private final Tree executorOptions;
  private final String executorName;
  private final Function<Tree, Executor> maker;
  private final Backlog backlog;
  private final Map<String, Executor> executors = new HashMap<>();
  private final Map<String, List<JobMonitor>> monitors = new TreeMap<>();
  private final Map<String, Long> nextPolls = new HashMap<>();
  private final Map<Integer, Integer> losses = new HashMap<>();

  /**
   * New jobs go to the executor with the given options. The maker is also asked for others, since
   * the workflow's executor may have changed since a job was submitted.
   */
  Jobs(
      Path study,
      List<String> outputs,
      Tree executorOptions,
      Function<Tree, Executor> maker,
      Consumer<RunUpdate> listener) {
    this.study = study;
    this.outputs = outputs;
    this.executorOptions = executorOptions;
    this.executorName = executorOptions.text("use");
    this.maker = maker;
    this.listener = listener;
    backlog = new Backlog(executor(executorOptions), listener);
  }

  boolean reattach(Task task, ExternalSimulator simulator) {
    Optional<Attempt> attempt = find(task, simulator);
    if (attempt.isPresent()) {
      Tree options = attempt.get().ticket().executor();
      group(options.text("use")).add(new JobMonitor(attempt.get(), executor(options)));
    }
    return attempt.isPresent();
  }

  void start(Task task, ExternalSimulator simulator) throws InterruptedException {
    RunFolder folder = new RunFolder(study, task);
    try {
      RunFolder.Ticket ticket = folder.prepare(task, simulator, executorOptions);
      JobMonitor monitor =
          new JobMonitor(
              new Attempt(task, simulator, outputs, folder, ticket), executor(executorOptions));
      backlog.offer(monitor, backlog.size() == group(executorName).size());
      group(executorName).add(monitor);
    } catch (IOException e) {
      throw Backlog.cannotStart(task, e);
    }
  }

  Duration poll() throws InterruptedException {
    Duration soonest = IDLE;
    for (Map.Entry<String, List<JobMonitor>> group : monitors.entrySet()) {
      Executor executor = Objects.requireNonNull(executors.get(group.getKey()));
      long due = nextPolls.getOrDefault(group.getKey(), System.nanoTime());
      if (!group.getValue().isEmpty() && due - System.nanoTime() <= 0) {
        look(executor, group.getValue());
        if (group.getKey().equals(executorName)) {
          backlog.retry(group.getValue().size());
        }
        Duration pause =
            group.getValue().stream()
                .map(monitor -> monitor.age().dividedBy(POLLS_PER_AGE))
                .reduce(LONGEST_PAUSE, Jobs::shorter);
        due =
            System.nanoTime()
                + Math.max(
                    executor.pollInterval().toNanos(),
                    group.getValue().isEmpty() ? 0 : pause.toNanos());
        nextPolls.put(group.getKey(), due);
      }
      if (!group.getValue().isEmpty()) {
        soonest = shorter(soonest, Duration.ofNanos(Math.max(0, due - System.nanoTime())));
      }
    }
    return soonest;
  }

  Optional<RunUpdate.Ended> reread(
      Task task, ExternalSimulator simulator, Map<String, Double> before) {
    return find(task, simulator).flatMap(attempt -> attempt.reread(before));
  }

  void cancel() throws InterruptedException {
    Cancellation.of(
        study,
        monitors.values().stream()
            .flatMap(List::stream)
            .map(monitor -> monitor.attempt().task())
            .toList(),
        this::executor);
    monitors.clear();
    backlog.clear();
  }

  private void look(Executor executor, List<JobMonitor> group) throws InterruptedException {
    List<JobMonitor> submitted = group.stream().filter(monitor -> !backlog.holds(monitor)).toList();
    if (submitted.isEmpty()) {
      return;
    }
    Map<String, JobState> states = null;
    String trouble = "";
    try {
      states = executor.poll(jobsOf(submitted));
    } catch (IOException e) {
      trouble = Words.reason(e);
    }
    for (JobMonitor monitor : submitted) {
      try {
        Job job = monitor.attempt().ticket().job();
        Optional<RunUpdate> update =
            states == null
                ? monitor.judgeWithoutExecutor(trouble)
                : monitor.judge(states.get(job.name()));
        if (update.orElse(null) instanceof RunUpdate.Lost
            && states != null
            && states.containsKey(job.name())) {
          dismiss(executor, job);
        }
        if (update.isPresent()) {
          group.removeIf(other -> other == monitor && !(update.get() instanceof RunUpdate.Waiting));
          listener.accept(settle(monitor, update.get(), executor));
        }
      } catch (IOException e) {
        throw new EngineFault(
            "cannot follow run " + monitor.attempt().task().run() + ": " + Words.reason(e), e);
      }
    }
  }

  /** Cancels a lost job, which its scheduler might otherwise requeue beside our own new attempt. */
  private static void dismiss(Executor executor, Job job) throws InterruptedException {
    try {
      executor.cancel(List.of(job));
    } catch (IOException e) {
      // If it does start, it finds its script gone and does nothing.
    }
  }

  private RunUpdate settle(JobMonitor monitor, RunUpdate update, Executor executor)
      throws IOException {
    Attempt attempt = monitor.attempt();
    if (update instanceof RunUpdate.Ended ended && ended.outputs().isEmpty() && diskIsFull()) {
      attempt.folder().dropTicket();
      throw new IOException("no space left on the disk, so its failure is not counted");
    } else if (update instanceof RunUpdate.Lost lost) {
      int count = losses.merge(attempt.task().run(), 1, Integer::sum);
      if (!monitor.mayHaveStarted() && count > Math.max(1, executor.retries())) {
        attempt.folder().setAside();
        throw new IOException(
            "its job was submitted " + count + " times; the last time, " + lost.reason());
      } else if (monitor.mayHaveStarted() && count > executor.retries()) {
        return attempt.failForGood(0, lost.reason() + " (lost " + Words.count(count, "time") + ")");
      }
      attempt.folder().setAside();
    }
    return update;
  }

  private boolean diskIsFull() {
    return study.toFile().getTotalSpace() > 0 && study.toFile().getUsableSpace() < LEAST_FREE_BYTES;
  }

  private Optional<Attempt> find(Task task, ExternalSimulator simulator) {
    RunFolder folder = new RunFolder(study, task);
    return folder.ticket(task).map(ticket -> new Attempt(task, simulator, outputs, folder, ticket));
  }

  private List<JobMonitor> group(String executor) {
    return monitors.computeIfAbsent(executor, name -> new ArrayList<>());
  }

  /** There is one of each name, so that mended options also apply to the jobs under way. */
  private Executor executor(Tree options) {
    return executors.computeIfAbsent(options.text("use"), name -> maker.apply(options));
  }

  private static List<Job> jobsOf(List<JobMonitor> group) {
    return group.stream().map(monitor -> monitor.attempt().ticket().job()).toList();
  }

  private static Duration shorter(Duration a, Duration b) {
    return a.compareTo(b) <= 0 ? a : b;
  }
}
