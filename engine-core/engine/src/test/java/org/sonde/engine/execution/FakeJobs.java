package org.sonde.engine.execution;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;
import org.sonde.engine.text.Tree;

/** Runs' folders, with the files that their jobs would have written. */
final class FakeJobs {
  /** Gives y = 1 after status 0, unless the run's folder holds a file named "late". */
  static final ExternalSimulator PROGRAM =
      new ExternalSimulator() {
        @Override
        public List<String> outputs() {
          return List.of("y");
        }

        @Override
        public Launch prepare(Request request, Path folder) {
          return new Launch(List.of("sh", "model.sh"), Map.of(), Optional.empty());
        }

        @Override
        public Map<String, Double> read(Path folder, int exitStatus) throws RunFailure {
          if (exitStatus != 0) {
            throw new RunFailure("exit status " + exitStatus);
          }
          return Files.exists(folder.resolve("late")) ? Map.of() : Map.of("y", 1.0);
        }
      };

  private FakeJobs() {}

  static Task task(int run, int level) {
    return new Task(new Request(run, 1, Map.of("x", 0.5)), level, 1);
  }

  static Attempt submitted(Path study, int run) throws IOException {
    Task task = task(run, 0);
    RunFolder folder = new RunFolder(study, task);
    return new Attempt(
        task,
        PROGRAM,
        List.of("y"),
        folder,
        folder.prepare(task, PROGRAM, new Tree().with("use", "queue")));
  }

  /** Ends the job after two seconds with an outcome such as "exit 0", or with none if empty. */
  static void end(Job job, String outcome) {
    try {
      Files.writeString(job.script().resolveSibling("claim"), "1 node");
      if (!outcome.isEmpty()) {
        Files.writeString(job.script().resolveSibling("outcome"), outcome + " 10 12\n");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A folder in a file's place gives an error on reading, as a failing disk does. */
  static void spoil(Attempt attempt, String name) throws IOException {
    Path file = attempt.ticket().job().script().resolveSibling(name);
    Files.deleteIfExists(file);
    Files.createDirectory(file);
  }

  static String describe(RunUpdate update) {
    if (update instanceof RunUpdate.Ended ended) {
      return ended.outputs().isEmpty() ? "failed: " + ended.message() : "ok";
    } else if (update instanceof RunUpdate.Lost lost) {
      return "lost: " + lost.reason();
    }
    return "waiting: " + ((RunUpdate.Waiting) update).reason();
  }
}
