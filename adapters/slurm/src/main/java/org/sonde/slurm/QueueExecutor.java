package org.sonde.slurm;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;

/** Runs a {@link Scheduler}'s commands. */
public record QueueExecutor(
    Scheduler scheduler, int parallel, Duration pollInterval, Duration fileDelay, int retries)
    implements Executor {
  /** A submission blocks for as long as the queue is full. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private record Reply(int status, String out, String err) {
    static final Reply SILENCE =
        new Reply(-1, "", "no answer in " + PATIENCE.toMinutes() + " minutes");

    String complaint() {
      return err.isBlank() ? "exit status " + status : err.strip().replaceAll("\\s+", " ");
    }
  }

  @Override
  public void submit(Job job) throws IOException, InterruptedException {
    Path script = Files.writeString(job.script().resolveSibling("batch.sh"), scheduler.script(job));
    List<String> command = scheduler.submit(job, script);
    Reply reply = run(new ProcessBuilder(command).directory(script.resolveSibling("..").toFile()));
    if (reply.status() != 0
        && !reply.equals(Reply.SILENCE)
        && !scheduler.isPassingTrouble(reply.err())
        && !exists(job)) {
      throw new IOException(command.get(0) + " rejected the job: " + reply.complaint());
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

  private boolean exists(Job job) throws InterruptedException {
    try {
      return poll(List.of(job)).containsKey(job.name());
    } catch (IOException e) {
      return false;
    }
  }

  private String require(List<String> command) throws IOException, InterruptedException {
    Reply reply = run(new ProcessBuilder(command));
    if (reply.status() != 0) {
      throw new IOException(command.get(0) + " failed: " + reply.complaint());
    }
    return reply.out();
  }

  /**
   * Replies go to files: a pipe would break, and stop a submission half way, if the engine died.
   */
  private Reply run(ProcessBuilder builder) throws IOException, InterruptedException {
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
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        process.destroyForcibly();
        return Reply.SILENCE;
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
