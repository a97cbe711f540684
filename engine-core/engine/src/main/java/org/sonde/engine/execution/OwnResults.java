package org.sonde.engine.execution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.PreparedFiles;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/** One reading of a run's outputs, which takes no result from a file that the run did not write. */
final class OwnResults implements PreparedFiles {
  private static final int MOST_NAMED = 5;

  /** A check that runs in an empty temporary folder. */
  private interface Trial {
    boolean in(Path scratch) throws IOException, RunFailure;
  }

  private final ExternalSimulator simulator;
  private final Request request;
  private final Path folder;
  private final Optional<PreparedState> state;
  private boolean asked;
  private boolean metPrepared;

  OwnResults(ExternalSimulator simulator, Request request, Path folder) {
    this.simulator = simulator;
    this.request = request;
    this.folder = folder;
    state = PreparedState.of(folder);
  }

  Map<String, Double> read(int exitStatus) throws RunFailure {
    state.ifPresent(PreparedState::noteRewritten);
    Map<String, Double> outputs = simulator.read(folder, exitStatus, this);
    // A simulator that never asks may read its own input files for good reasons. Its result is
    // refused only if they alone give all of it.
    List<String> untouched =
        asked ? List.of() : state.map(PreparedState::untouched).orElse(List.of());
    if (!untouched.isEmpty()
        && gives(untouched, exitStatus, outputs)
        && !gives(List.of(), exitStatus, outputs)) {
      metPrepared = true;
      throw new RunFailure(
          "the result comes from files that were put in the run's folder and never rewritten: "
              + String.join(", ", untouched.subList(0, Math.min(MOST_NAMED, untouched.size()))));
    }
    return outputs;
  }

  /** Whether an output was sought in an untouched file, whose change may be slow to show. */
  boolean metPrepared() {
    return metPrepared;
  }

  @Override
  public boolean untouched(Path file) {
    asked = true;
    boolean untouched =
        state.map(known -> known.untouched(file)).orElseGet(() -> untouchedWithoutRecord(file));
    metPrepared |= untouched;
    return untouched;
  }

  @Override
  public long bytesBeforeAppended(Path file) {
    asked = true;
    return state.map(known -> known.bytesBeforeAppended(file)).orElse(0L);
  }

  /** Release 0.1.0 kept no record, but preparing the run again gives the same files. */
  private boolean untouchedWithoutRecord(Path file) {
    return holds(
        scratch -> {
          Path ticket = folder.resolve(".sonde").resolve(RunFolder.TICKET);
          if (Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(ticket)) > 0) {
            return false;
          }
          simulator.prepare(request, scratch);
          return Files.mismatch(file, scratch.resolve(folder.relativize(file))) < 0;
        });
  }

  /** Whether a folder of only these files gives the outputs. */
  private boolean gives(List<String> names, int exitStatus, Map<String, Double> outputs) {
    return holds(
        scratch -> {
          for (String name : names) {
            Files.createDirectories(scratch.resolve(name).getParent());
            Files.createSymbolicLink(scratch.resolve(name), folder.resolve(name));
          }
          return simulator.read(scratch, exitStatus).equals(outputs);
        });
  }

  private static boolean holds(Trial trial) {
    try {
      Path scratch = Files.createTempDirectory("sonde-read");
      try {
        return trial.in(scratch);
      } finally {
        try (Stream<Path> tree = Files.walk(scratch)) {
          tree.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        }
      }
    } catch (IOException | RunFailure | RuntimeException e) {
      return false;
    }
  }
}
