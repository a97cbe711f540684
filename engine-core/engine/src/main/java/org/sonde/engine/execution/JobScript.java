package org.sonde.engine.execution;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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
    script
        .append("  exec ")
        .append(launch.command().stream().map(JobScript::quote).collect(Collectors.joining(" ")));
    return script.append("\n}\n").append(SUPERVISOR).toString();
  }

  /** The command as a user could paste it into a shell. */
  static String display(List<String> command) {
    return command.stream()
        .map(word -> word.matches("[\\w./=:,+@%-]+") ? word : quote(word))
        .collect(Collectors.joining(" "));
  }

  private static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
