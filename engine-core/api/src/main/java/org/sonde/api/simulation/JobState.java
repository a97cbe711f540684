package org.sonde.api.simulation;

/**
 * What an executor knows of a job.
 *
 * @param reason why it waits or how it ended, for the user; may be empty
 */
public record JobState(Phase phase, String reason) {
  /** How far a job has come. */
  public enum Phase {
    WAITING,
    RUNNING,
    /** The script exited by itself. */
    EXITED,
    /** It was cancelled, or passed a limit. The run has failed, whatever its exit status. */
    KILLED,
    /** The machine failed it. The run starts again, free of charge, whatever its exit status. */
    LOST,
    /** It is out of the executor's sight, and may be running. Its own files will tell. */
    UNKNOWN
  }
}
