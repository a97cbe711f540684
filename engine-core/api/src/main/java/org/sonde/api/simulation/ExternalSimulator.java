package org.sonde.api.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * A simulator that is a program. It only writes and reads files; the engine and an {@link Executor}
 * run the program, which may outlive the engine that started it.
 */
public interface ExternalSimulator extends Simulator {
  /** The file in a run's folder that receives the program's standard output. */
  String STDOUT = "stdout.log";

  /** The file in a run's folder that receives the program's standard error. */
  String STDERR = "stderr.log";

  /** Writes what one run needs into its empty folder, and says what to start there. */
  Launch prepare(Request request, Path folder) throws IOException;

  /**
   * Reads the outputs of a run that has exited. It changes nothing, and is called again if {@link
   * #adjustable} options change.
   *
   * @return by name: NaN for an output that has no value, and nothing for one whose file is missing
   * @throws RunFailure if the run failed; with a {@code NoSuchFileException} as its cause if a file
   *     is missing, so that the engine gives a shared file system time to show it
   */
  Map<String, Double> read(Path folder, int exitStatus) throws RunFailure;

  /**
   * What the engine calls. Override it to refuse, output by output, a file that {@link #prepare}
   * wrote and the run did not. Of a simulator that never asks about a file, the engine refuses a
   * result if the untouched files alone give all of it.
   */
  default Map<String, Double> read(Path folder, int exitStatus, PreparedFiles prepared)
      throws RunFailure {
    return read(folder, exitStatus);
  }
}
