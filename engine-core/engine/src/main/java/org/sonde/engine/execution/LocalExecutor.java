package org.sonde.engine.execution;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;
import org.sonde.engine.journal.Owner;

/**
 * Runs jobs on this machine, each in a session of its own so that it outlives the engine and its
 * terminal.
 */
public final class LocalExecutor implements Executor {
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(15);

  /** The options of {@code local}. */
  public record Options(
      @Option(
              value = "How many runs to keep under way at once.",
              fallback = "1",
              min = 1,
              max = 4096)
          int parallel) {}

  /** Provides {@code local}. */
  public static final class Factory implements Executor.Factory<Options> {
    @Override
    public String name() {
      return "local";
    }

    @Override
    public String summary() {
      return "Runs the simulator on this machine.";
    }

    @Override
    public Class<Options> options() {
      return Options.class;
    }

    @Override
    public Executor create(Options options, Setup setup) {
      return new LocalExecutor(options.parallel());
    }
  }

  private final int parallel;
  private final Map<String, Process> children = new HashMap<>();

  private LocalExecutor(int parallel) {
    this.parallel = parallel;
  }

  @Override
  public int parallel() {
    return parallel;
  }

  @Override
  public void submit(Job job) throws IOException {
    // Where setsid is missing, as on macOS, job control at least gives a process group.
    List<String> command =
        new ArrayList<>(
            Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(path -> new File(path).canExecute())
                .findFirst()
                .map(List::of)
                .orElse(List.of("/bin/sh", "-c", "set -m; \"$@\" & wait $!", "sh")));
    command.addAll(List.of("/bin/sh", job.script().toString(), job.name()));
    ProcessBuilder builder = new ProcessBuilder(command);
    // Asking for it makes the job get Java's copy of the environment, not the one that OpenBLAS is
    // shown while it loads.
    builder.environment();
    children.put(
        job.name(),
        builder
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(job.log().toFile())
            .start());
  }

  @Override
  public Map<String, JobState> poll(List<Job> jobs) {
    Map<String, JobState> states = new HashMap<>();
    for (Job job : jobs) {
      Process child = children.get(job.name());
      if (child != null && child.isAlive()) {
        states.put(job.name(), new JobState(Phase.RUNNING, ""));
      } else if (Files.exists(job.script().resolveSibling(RunFolder.OUTCOME))) {
        children.remove(job.name());
      } else {
        orphanState(job).ifPresent(state -> states.put(job.name(), state));
      }
    }
    return states;
  }

  @Override
  public void cancel(List<Job> jobs) throws InterruptedException {
    for (Job job : jobs) {
      // The supervisor ends its descendants itself. If it is gone, what is left of the job is told
      // directly.
      List<ProcessHandle> scripts = scriptsOf(job);
      scripts.stream()
          .filter(script -> script.pid() == claimant(job))
          .findFirst()
          .map(List::of)
          .orElseGet(
              () ->
                  scripts.stream()
                      .flatMap(script -> Stream.concat(Stream.of(script), script.descendants()))
                      .toList())
          .forEach(ProcessHandle::destroy);
    }
    long deadline = System.nanoTime() + CANCEL_TIMEOUT.toNanos();
    while (jobs.stream().anyMatch(job -> !scriptsOf(job).isEmpty())
        && System.nanoTime() - deadline < 0) {
      Thread.sleep(50);
    }
  }

  @Override
  public Duration pollInterval() {
    return Duration.ofMillis(2);
  }

  @Override
  public Duration fileDelay() {
    return Duration.ofMillis(100);
  }

  @Override
  public int retries() {
    return 3;
  }

  private static Optional<JobState> orphanState(Job job) {
    List<String> claim = claim(job);
    if (claim.size() == 2 && !claim.get(1).equals(Owner.thisHost())) {
      return Optional.of(
          new JobState(
              Phase.WAITING,
              "started on "
                  + claim.get(1)
                  + ", and may still run there; if it does not, 'sonde cancel' gives it up"));
    }
    boolean alive =
        ProcessHandle.of(claimant(job)).filter(process -> runs(process, job)).isPresent()
            || !scriptsOf(job).isEmpty();
    return alive ? Optional.of(new JobState(Phase.RUNNING, "")) : Optional.empty();
  }

  /** The process number and host that the job wrote when it started. */
  private static List<String> claim(Job job) {
    try {
      return List.of(
          Files.readString(job.script().resolveSibling(RunFolder.CLAIM)).strip().split(" ", 2));
    } catch (IOException e) {
      return List.of("");
    }
  }

  private static long claimant(Job job) {
    String pid = claim(job).get(0);
    return pid.matches("\\d{1,9}") ? Long.parseLong(pid) : Integer.MAX_VALUE;
  }

  private static List<ProcessHandle> scriptsOf(Job job) {
    return ProcessHandle.allProcesses().filter(process -> runs(process, job)).toList();
  }

  /** Process numbers are reused, so a process counts only if it was started as this job. */
  private static boolean runs(ProcessHandle process, Job job) {
    return process
        .info()
        .commandLine()
        .filter(line -> line.endsWith(job.name() + ".sh " + job.name()))
        .isPresent();
  }
}
