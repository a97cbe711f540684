package org.sonde.engine.execution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sonde.api.simulation.Launch;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.TextFiles;

/**
 * Writes the shell script that supervises one job. Everything from the user goes in single quotes.
 */
final class JobScript {
  private static final String SUPERVISOR =
      TextFiles.resource(JobScript.class, "supervise.sh").orElseThrow();

  private static final String STARTED = ".sonde/command";
  private static final String STOPPED = ".sonde/stopped";

  private JobScript() {}

  static String of(String name, Path folder, Launch launch) {
    StringBuilder script = new StringBuilder("#!/bin/sh\n");
    script.append("name=").append(quote(name)).append('\n');
    script.append("marker=").append(name.toUpperCase(Locale.ROOT).replace('-', '_')).append("=1\n");
    script.append("folder=").append(quote(folder.toString())).append('\n');
    script
        .append("limit=")
        .append(launch.timeout().map(span -> Numbers.exact(span.toMillis() / 1000.0)).orElse(""))
        .append('\n');
    script.append("simulate() {\n");
    launch
        .environment()
        .forEach(
            (key, value) ->
                script.append("  export ").append(quote(key + "=" + value)).append('\n'));
    if (!launch.path().isEmpty()) {
      script.append("  export PATH=" + quote(String.join(":", launch.path())) + ":\"$PATH\"\n");
    }
    return script.append(commands(launch)).append("}\n").append(SUPERVISOR).toString();
  }

  /** The commands as a user could paste them into a shell. */
  static String display(Launch launch) {
    return launch.commands().stream().map(JobScript::display).collect(Collectors.joining(" && "));
  }

  /** Which of several commands was started last, as "command 2 of 3: ccx job". */
  static Optional<String> lastStarted(Path folder) {
    try {
      return Optional.of(Files.readString(folder.resolve(STARTED))).filter(text -> !text.isEmpty());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Whether a command was left out, so that no exit status can make the run a success. */
  static boolean stoppedEarly(Path folder) {
    return Files.exists(folder.resolve(STOPPED));
  }

  /**
   * The user's variables are exported by now, PATH among them, so these lines set none and need
   * only what is built into the shell. With {@code exec}, no word is taken for one of its own.
   */
  private static String commands(Launch launch) {
    StringBuilder lines = new StringBuilder("  stop() { : >" + STOPPED + "; exit \"$1\"; }\n");
    int count = launch.commands().size();
    for (int i = 1; i <= count; i++) {
      Launch.Command command = launch.commands().get(i - 1);
      if (count > 1) {
        String title = "command " + i + " of " + count + ": " + display(command);
        lines.append("  printf %s " + quote(title) + " >" + STARTED + "\n");
      }
      String exec =
          "exec " + command.words().stream().map(JobScript::quote).collect(Collectors.joining(" "));
      String files =
          command.stdin().map(name -> " <" + quote(name)).orElse("")
              + command.stdout().map(name -> " >" + quote(name)).orElse("");
      if (!files.isEmpty()) {
        // A file that cannot be opened gives a status that the user may have called a success.
        lines.append("  true" + files + " || stop 1\n");
      }
      if (i == count) {
        lines.append("  " + exec + files + "\n");
      } else {
        lines.append("  (" + exec + files + ")\n  set -- $?\n  case $1 in ");
        launch.successCodes().forEach(code -> lines.append(code + ") ;; "));
        lines.append("*) stop \"$1\" ;; esac\n");
      }
    }
    return lines.toString();
  }

  private static String display(Launch.Command command) {
    return display(command.words())
        + command.stdin().map(name -> " < " + display(List.of(name))).orElse("")
        + command.stdout().map(name -> " > " + display(List.of(name))).orElse("");
  }

  private static String display(List<String> command) {
    return command.stream()
        .map(word -> word.matches("[\\w./=:,+@%-]+") ? word : quote(word))
        .collect(Collectors.joining(" "));
  }

  private static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
