package org.sonde.api;

import java.nio.file.Path;
import java.util.List;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** A service that reads users' files in whatever encoding and dialect they were saved. */
public interface Tables {
  /**
   * Reads a table of finished runs: every input, at least one output, and optionally {@code
   * _level}, which defaults to the top level.
   *
   * @throws BadInputException if the file is missing, malformed or ambiguous
   */
  List<Run> runs(Path file, Problem problem);

  /**
   * Opens a text file, decoded and without its byte-order mark. The caller closes it.
   *
   * @throws BadInputException if the file cannot be opened
   */
  java.io.BufferedReader text(Path file);
}
