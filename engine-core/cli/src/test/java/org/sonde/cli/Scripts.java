package org.sonde.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Studies of one input, x, whose simulator is a shell script that logs its calls. */
final class Scripts {
  private Scripts() {}

  /**
   * Writes a workflow around a script that sees $x, $run and $home, the workflow's folder, and
   * prints "y = ...".
   */
  static Path workflow(Path folder, String script, String more) {
    Sonde.write(
        folder.resolve("model.sh"),
        "x=$1 run=$2 home=$3\necho \"$run\" >>\"$home/calls\"\n" + script + "\n");
    return Sonde.write(
        folder.resolve("study.yaml"),
        """
        inputs: {x: [0, 1]}
        simulator:
          use: process
          command: [sh, model.sh, "{{x}}", "{{_run}}", "{{_workflow-dir}}"]
          outputs: {y: {pattern: 'y = (\\S+)'}}
        """
            + more
            + "\n");
  }

  /** A pipeline of so many runs, and no more. */
  static String sample(int points) {
    return "pipeline: [{use: sample, points: " + points + "}]\n";
  }

  /** A line of script that waits until the test creates a file, or has ended. */
  static String waitFor(String file) {
    return "until [ -e \"$home/" + file + "\" ] || [ ! -d \"$home\" ]; do sleep 0.05; done";
  }

  /** The run numbers that the script was called with. */
  static List<String> calls(Path folder) {
    return Sonde.read(folder.resolve("calls")).lines().toList();
  }

  /** The command that runs the folder's workflow. */
  static Object[] run(Path folder, Object... more) {
    return Stream.concat(
            Stream.of("run", folder.resolve("study.yaml"), "--out", folder.resolve("study")),
            Stream.of(more))
        .toArray();
  }

  static boolean isAlive(String pid) {
    return ProcessHandle.of(Long.parseLong(pid.strip()))
        .flatMap(process -> process.info().commandLine())
        .isPresent();
  }
}
