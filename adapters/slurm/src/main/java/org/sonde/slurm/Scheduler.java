package org.sonde.slurm;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;

/**
 * A batch scheduler's dialect. It builds commands and parses replies, and runs nothing. Jobs are
 * known by name.
 */
public interface Scheduler {
  /** The batch script that starts the job. */
  String script(Job job);

  /** The command that submits the batch script under the job's name. */
  List<String> submit(Job job, Path script);

  /** Whether a submission that failed with this message may have gone through, or may later. */
  boolean isPassingTrouble(String message);

  /** Whether this message refuses a submission only until other jobs have ended. */
  default boolean isQueueFull(String message) {
    return false;
  }

  /** One command that lists all these jobs, ended ones included. */
  List<String> list(List<Job> jobs);

  /** The states in that command's output, by name. */
  Map<String, JobState> parse(String listing);

  /** That a job was {@code KILLED} or {@code LOST}, if the scheduler said so in the job's log. */
  default Optional<JobState> parseLog(String log) {
    return Optional.empty();
  }

  /** The command that ends this job and no other. */
  List<String> cancel(Job job);

  /**
   * Whether an environment variable would mislead these commands or the job, and must be removed.
   */
  boolean interferes(String variable);
}
