package org.sonde.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Request;

/** A user's commands: checked when the workflow loads, and set up in each run's folder. */
final class Program {
  private final Values values;
  private final RunFiles files;
  private final List<Command> commands = new ArrayList<>();
  private final Map<String, Template> environment = new LinkedHashMap<>();
  private final List<String> path;
  private final Optional<Duration> timeout;

  /** With {@code nearFirst}, the PATH starts with the run's folder and the workflow's. */
  Program(
      ProgramOptions options,
      List<Command.Written> written,
      boolean nearFirst,
      Readings readings,
      Setup setup) {
    values = new Values(options.parameters(), setup);
    files = new RunFiles(options, values, readings, setup);
    timeout = options.timeout();
    path =
        Stream.of(".", setup.folder().toString())
            .filter(folder -> nearFirst && !folder.contains(File.pathSeparator))
            .toList();
    options
        .environment()
        .forEach(
            (name, value) -> {
              if (!name.matches("[A-Za-z_]\\w*")) {
                setup.reject(
                    "environment." + name, "a variable's name has only letters, digits and _");
              }
              environment.put(name, values.checked(value, "environment." + name, ""));
            });
    Map<String, String> constants = new HashMap<>(options.parameters());
    constants.put("_workflow-dir", setup.folder().toString());
    Command.Search search =
        new Command.Search(constants, Optional.ofNullable(environment.get("PATH")), nearFirst);
    for (int i = 0; i < written.size(); i++) {
      Command.Written command = written.get(i);
      // An earlier command may build the program of a later one in the run's folder.
      boolean mayBeBuilt =
          written.subList(0, i).stream().anyMatch(earlier -> mentions(earlier, command));
      commands.add(
          new Command(
              command, values, files, search, options.checkProgram() && !mayBeBuilt, setup));
      Redirections.checkFiles(command, written.subList(0, i), files, setup);
    }
  }

  Values values() {
    return values;
  }

  /** Writes the run's files and returns its commands. */
  Launch prepare(Request request, Path folder, List<Integer> successCodes) throws IOException {
    Map<String, String> current = values.of(request);
    files.write(folder, current);
    Map<String, String> variables = new LinkedHashMap<>();
    environment.forEach((name, value) -> variables.put(name, value.fill(current)));
    return new Launch(
        commands.stream().map(command -> command.fill(current)).toList(),
        successCodes,
        path,
        variables,
        timeout);
  }

  /** Whether one command names, as an argument or its stdout, the file that another runs. */
  private static boolean mentions(Command.Written earlier, Command.Written later) {
    List<String> words = later.words();
    Optional<String> file =
        words.size() > 1 && words.get(0).matches(Command.INTERPRETER)
            ? Optional.of(words.get(1))
            : words.stream().findFirst().filter(word -> word.contains("/"));
    return Stream.concat(earlier.stdout().stream(), earlier.words().stream().skip(1))
        .anyMatch(
            word -> file.filter(name -> name.equals(word) || name.equals("./" + word)).isPresent());
  }
}
