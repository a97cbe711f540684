package org.sonde.queue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.sonde.api.simulation.Job;

/**
 * The files beside a job's script. They bear the job's name, so that a job which starts late cannot
 * touch those of the attempt that replaced it.
 */
enum JobFile {
  /** The script that the scheduler gets. */
  BATCH,
  /** The submission's process number and, once it has ended, its exit status. */
  SUBMIT,
  /** The submission's standard output. */
  OUT,
  /** The submission's standard error. */
  ERR,
  /** The job's heartbeat: a count, and the seconds between counts. */
  BEAT,
  /** How the batch script ended: "exit STATUS", "signal", or "limit SIGNAL". */
  END,
  /** Tells the job to stop, or not to start. */
  STOP;

  static Path folder(Job job) {
    return Objects.requireNonNull(job.script().toAbsolutePath().getParent());
  }

  Path of(Job job) {
    return folder(job).resolve(job.name() + "." + name().toLowerCase(Locale.ROOT));
  }

  /** Empty only if there is no such file: one that cannot be read says nothing of the job. */
  Optional<String> read(Job job) throws IOException {
    try (InputStream stream = Files.newInputStream(of(job))) {
      return Optional.of(Reply.read(stream));
    } catch (NoSuchFileException absent) {
      return Optional.empty();
    }
  }
}
