package org.sonde.api.simulation;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A place where jobs run. It needs no memory: the engine keeps the jobs' names, and after a restart
 * asks about jobs that an earlier instance submitted.
 */
public interface Executor {
  /** The extension point for executors. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Executor> {}

  /** A job was not taken, because of a limit that clears as other jobs end. */
  final class QueueFull extends IOException {
    private static final long serialVersionUID = 1;

    public QueueFull(String reason) {
      super(reason);
    }
  }

  /** The most jobs that may be waiting or running. */
  int parallel();

  /**
   * Hands a job over. If it is unsure whether that worked it returns, and {@link #poll} will tell.
   *
   * @throws QueueFull to be offered the same job again after a later poll
   * @throws IOException if the job was refused, which stops the study and costs nothing
   */
  void submit(Job job) throws IOException, InterruptedException;

  /**
   * The jobs' states by name, leaving out those that it does not know.
   *
   * @throws IOException if it cannot tell now, which never means that a job has ended
   */
  Map<String, JobState> poll(List<Job> jobs) throws IOException, InterruptedException;

  /** Ends these jobs and no others. */
  void cancel(List<Job> jobs) throws IOException, InterruptedException;

  /** The least time between polls. */
  Duration pollInterval();

  /** How long a job's files, or the job itself, may take to become visible. */
  Duration fileDelay();

  /** How often a lost job is started again before its run counts as failed. */
  int retries();

  /**
   * That the job was {@code KILLED} or {@code LOST}, if its files say so. The engine asks before it
   * believes a job's own outcome, since {@link #poll} may have forgotten the job.
   */
  default Optional<JobState> recall(Job job) throws IOException {
    return Optional.empty();
  }

  /**
   * Whether it ends jobs that pass a limit. If so, a forgotten job that recorded a signal is a
   * failed run. Otherwise the signal is put down to the machine, and the run starts again.
   */
  default boolean enforcesLimits() {
    return false;
  }
}
