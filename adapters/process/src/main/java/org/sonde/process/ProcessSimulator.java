package org.sonde.process;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sonde.api.problem.Grid;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Precision;
import org.sonde.api.simulation.PreparedFiles;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/**
 * Runs a program and reads its outputs. A run that gives only some numbers still counts, but one
 * with a faulty curve has failed.
 */
record ProcessSimulator(
    Program program,
    List<Integer> successCodes,
    Optional<LogSearch> failure,
    List<String> outputs,
    Map<String, OutputReader> readers,
    Map<String, CurveReader> curveReaders)
    implements ExternalSimulator {
  @Override
  public Map<String, Grid> curves() {
    Map<String, Grid> grids = new LinkedHashMap<>();
    curveReaders.forEach((name, reader) -> grids.put(name, reader.declared()));
    return grids;
  }

  @Override
  public Set<String> adjustable() {
    return Set.of("timeout", "success-codes", "failure-pattern", "check-program", "outputs");
  }

  @Override
  public Precision precision(String input) {
    return program.values().precision(input);
  }

  @Override
  public Launch prepare(Request request, Path folder) throws IOException {
    return program.prepare(request, folder, successCodes);
  }

  @Override
  public Map<String, Double> read(Path folder, int exitStatus) throws RunFailure {
    return read(folder, exitStatus, PreparedFiles.NONE);
  }

  @Override
  public Map<String, Double> read(Path folder, int exitStatus, PreparedFiles prepared)
      throws RunFailure {
    if (!successCodes.contains(exitStatus)) {
      throw new RunFailure(describe(exitStatus));
    }
    for (String log : failure.isPresent() ? List.of(STDERR, STDOUT) : List.<String>of()) {
      Optional<String> found = failure.get().first(OutputReader.existing(folder, log));
      if (found.isPresent()) {
        throw new RunFailure(
            log + " matches the failure pattern with " + OutputReader.quote(found.get()));
      }
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (Map.Entry<String, CurveReader> reader : curveReaders.entrySet()) {
      values.putAll(reader.getValue().read(folder, prepared).entries(reader.getKey()));
    }
    List<String> problems = new ArrayList<>();
    Throwable missingFile = null;
    for (Map.Entry<String, OutputReader> reader : readers.entrySet()) {
      try {
        values.put(reader.getKey(), reader.getValue().read(folder, prepared));
      } catch (RunFailure e) {
        problems.add(reader.getKey() + ": " + e.getMessage());
        if (e.getCause() instanceof NoSuchFileException) {
          missingFile = e.getCause();
        } else {
          values.put(reader.getKey(), Double.NaN);
        }
      }
    }
    if (problems.size() == outputs.size()) {
      String message = "no output: " + String.join("; ", problems);
      throw missingFile == null ? new RunFailure(message) : new RunFailure(message, missingFile);
    }
    return values;
  }

  /** An exit status, with what it usually means. */
  static String describe(int status) {
    String meaning =
        switch (status) {
          case 126 -> " (cannot be executed)";
          case 127 -> " (not found)";
          case 134 -> " (aborted)";
          case 136 -> " (arithmetic fault)";
          case 137 -> " (killed, perhaps for lack of memory)";
          case 139 -> " (segmentation fault)";
          default -> "";
        };
    return "exit status " + status + meaning;
  }
}
