package org.sonde.slurm;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;

/** Runs a {@link Scheduler}'s commands. */
public record QueueExecutor(
    Scheduler scheduler, int parallel, Duration pollInterval, Duration fileDelay, int retries)
    implements Executor {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Duration GLANCE = Duration.ofMillis(700);

  private record Reply(int status, String out, String err) {
    /** The status of a command that had to be stopped. */
    static final int UNFINISHED = -1;

    String complaint() {
      return err.isBlank() ? "exit status " + status : err.strip().replaceAll("\\s+", " ");
    }
  }

  @Override
  public void submit(Job job) throws IOException, InterruptedException {
    Path script = Files.writeString(job.script().resolveSibling("batch.sh"), scheduler.script(job));
    List<String> command = scheduler.submit(job, script);
    // Some commands keep trying for minutes while the queue is full, which would stall the engine.
    Reply reply =
        run(
            new ProcessBuilder(command).directory(script.resolveSibling("..").toFile()),
            scheduler::isQueueFull);
    if (reply.status() == 0) {
      return;
    }
    boolean full = scheduler.isQueueFull(reply.err());
    if (!full && (reply.status() == Reply.UNFINISHED || scheduler.isPassingTrouble(reply.err()))) {
      // The engine quotes the log if the job never appears.
      Files.writeString(
          job.log(),
          command.get(0) + " did not confirm the job: " + reply.complaint() + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } else if (!exists(job)) {
      throw full
          ? new QueueFull(reply.complaint())
          : new IOException(command.get(0) + " rejected the job: " + reply.complaint());
    }
  }

  @Override
  public Map<String, JobState> poll(List<Job> jobs) throws IOException, InterruptedException {
    return scheduler.parse(require(scheduler.list(jobs)));
  }

  @Override
  public void cancel(List<Job> jobs) throws IOException, InterruptedException {
    for (Job job : jobs) {
      require(scheduler.cancel(job));
    }
  }

  @Override
  public Optional<JobState> recall(Job job) throws IOException {
    try {
      return scheduler.parseLog(text(job.log()));
    } catch (NoSuchFileException neverStarted) {
      return Optional.empty();
    }
  }

  @Override
  public boolean enforcesLimits() {
    return true;
  }

  private boolean exists(Job job) throws InterruptedException {
    try {
      return poll(List.of(job)).containsKey(job.name());
    } catch (IOException e) {
      return false;
    }
  }

  private String require(List<String> command) throws IOException, InterruptedException {
    Reply reply = run(new ProcessBuilder(command), complaint -> false);
    if (reply.status() != 0) {
      throw new IOException(command.get(0) + " failed: " + reply.complaint());
    }
    return reply.out();
  }

  /**
   * Replies go to files: a pipe would break, and stop a submission half way, if the engine died.
   */
  private Reply run(ProcessBuilder builder, Predicate<String> enough)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("sonde-", ".out");
    Path err = Files.createTempFile("sonde-", ".err");
    try {
      builder.environment().keySet().removeIf(scheduler::interferes);
      Process process =
          builder
              .redirectInput(new File("/dev/null"))
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (!process.waitFor(GLANCE.toMillis(), TimeUnit.MILLISECONDS)) {
        String said = text(err);
        boolean late = System.nanoTime() - deadline > 0;
        if (late || enough.test(said)) {
          process.destroyForcibly();
          return new Reply(
              Reply.UNFINISHED,
              "",
              late ? said + " no answer in " + PATIENCE.toMinutes() + " minutes" : said);
        }
      }
      return new Reply(process.exitValue(), text(out), text(err));
    } finally {
      Files.deleteIfExists(out);
      Files.deleteIfExists(err);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
