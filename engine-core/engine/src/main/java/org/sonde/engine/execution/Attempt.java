package org.sonde.engine.execution;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.RunFailure;
import org.sonde.engine.execution.RunFolder.Ending;
import org.sonde.engine.execution.RunFolder.Outcome;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Words;

/** One job of a task, and the result that its files give. */
record Attempt(
    Task task,
    ExternalSimulator simulator,
    List<String> outputs,
    RunFolder folder,
    RunFolder.Ticket ticket) {
  private static final int LOG_BYTES = 600;
  private static final int LOG_LINES = 5;

  /**
   * The result after an exit. Empty if an output's file is missing or not yet rewritten and {@code
   * waits} allows more time, since a shared file system can show it late.
   */
  Optional<RunUpdate.Ended> read(Outcome outcome, BooleanSupplier waits) {
    OwnResults results = results();
    try {
      Map<String, Double> given = given(results, outcome);
      boolean late =
          (!outputs.stream().allMatch(name -> CurveEntries.has(given, name))
                  || results.metPrepared())
              && waits.getAsBoolean();
      return late ? Optional.empty() : Optional.of(ended(outcome, given));
    } catch (RunFailure e) {
      boolean late =
          outcome.clean()
              && (e.getCause() instanceof NoSuchFileException || results.metPrepared())
              && waits.getAsBoolean();
      return late ? Optional.empty() : Optional.of(fail(outcome, String.valueOf(e.getMessage())));
    }
  }

  /** Reads a finished run again. Files that were deleted to save space do not undo its results. */
  Optional<RunUpdate.Ended> reread(Map<String, Double> before) {
    return folder
        .outcome()
        .filter(outcome -> outcome.ending() == Ending.EXIT && folder.failure().isEmpty())
        .flatMap(
            outcome -> {
              try {
                Map<String, Double> given = new HashMap<>(before);
                Map<String, Double> read = given(results(), outcome);
                given.keySet().removeIf(name -> CurveEntries.has(read, name));
                given.putAll(read);
                return Optional.of(ended(outcome, given));
              } catch (RunFailure e) {
                return e.getCause() instanceof NoSuchFileException
                    ? Optional.empty()
                    : Optional.of(fail(outcome, String.valueOf(e.getMessage())));
              }
            });
  }

  /** A failure as the user sees it: the cause, the command, and how the log ends. */
  RunUpdate.Ended fail(double seconds, String cause) {
    String log =
        Stream.of(
                folder.path().resolve(ExternalSimulator.STDERR),
                folder.path().resolve(ExternalSimulator.STDOUT),
                ticket.job().log())
            .filter(file -> !tail(file).isEmpty())
            .limit(2)
            .map(file -> "; " + file.getFileName() + " ends: " + tail(file))
            .collect(Collectors.joining());
    String command = JobScript.lastStarted(folder.path()).orElse("command: " + ticket.command());
    return RunUpdate.Ended.failed(task, seconds, cause + "; " + command + log);
  }

  /** A failure that no later reading of the run's files may undo. */
  RunUpdate.Ended failForGood(double seconds, String cause) throws IOException {
    folder.recordFailure(cause);
    return fail(seconds, cause);
  }

  /** The loss of a job that never started, with whatever its submission left in the log. */
  RunUpdate.Lost neverStarted() {
    String log = tail(ticket.job().log());
    return new RunUpdate.Lost(task, "its job never started" + (log.isEmpty() ? "" : ": " + log));
  }

  /** The fault of a job that ended without calling the simulator. */
  EngineFault endedEarly(String reason) {
    String log = tail(ticket.job().log());
    return new EngineFault(
        "the job of run "
            + task.run()
            + " ended before the simulator started ("
            + reason
            + "): "
            + (log.isEmpty()
                ? "it left no log, so check that the nodes can reach " + folder.path()
                : log));
  }

  private OwnResults results() {
    return new OwnResults(simulator, task.request(), folder.path());
  }

  private Map<String, Double> given(OwnResults results, Outcome outcome) throws RunFailure {
    Map<String, Double> given = results.read(outcome.status());
    if (JobScript.stoppedEarly(folder.path())) {
      throw new RunFailure("stopped early with exit status " + outcome.status());
    }
    return given;
  }

  private RunUpdate.Ended ended(Outcome outcome, Map<String, Double> given) {
    RunUpdate.Ended ended = RunUpdate.Ended.of(task, given, outputs, outcome.seconds());
    return ended.outputs().isEmpty() ? fail(outcome, ended.message()) : ended;
  }

  private RunUpdate.Ended fail(Outcome outcome, String cause) {
    return fail(
        outcome.seconds(),
        cause.contains("exit status") ? cause : cause + " (exit status " + outcome.status() + ")");
  }

  /** The last few lines of a file of any size, on one line. */
  private static String tail(Path file) {
    try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "r")) {
      byte[] end = new byte[(int) Math.min(LOG_BYTES, log.length())];
      log.seek(log.length() - end.length);
      log.readFully(end);
      List<String> lines =
          new String(end, StandardCharsets.UTF_8)
              .lines()
              .map(Words::printable)
              .map(String::strip)
              .filter(line -> !line.isEmpty())
              .toList();
      return String.join(" | ", lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size()));
    } catch (IOException e) {
      return "";
    }
  }
}
