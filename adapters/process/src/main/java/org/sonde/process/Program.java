package org.sonde.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Request;

/** A user's program: checked when the workflow loads, and set up in each run's folder. */
final class Program {
  private static final String SCRIPT = "(?i)[^-{].*\\.(py|sh|r|jl|m|pl|rb|js|jar|awk|lua|tcl)";
  private static final String INTERPRETER =
      "(.*/)?(python[\\d.]*|Rscript|julia|node|perl|ruby|lua|tclsh|sh|bash)";
  private static final String SPLIT =
      "; no shell splits it, so give each word as an item of a list";

  private final Values values;
  private final RunFiles files;
  private final List<Template> words = new ArrayList<>();
  private final Map<String, Template> environment = new LinkedHashMap<>();
  private final Map<Integer, String> besideWorkflow = new HashMap<>();
  private final Optional<Duration> timeout;

  Program(ProgramOptions options, Readings readings, Setup setup) {
    values = new Values(options.parameters(), setup);
    files = new RunFiles(options, values, readings, setup);
    timeout = options.timeout();
    List<String> command = options.command();
    command.forEach(word -> words.add(values.checked(word, "command." + words.size(), "")));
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
    if (command.isEmpty() || command.get(0).isBlank() || command.get(0).startsWith("-")) {
      setup.reject("command", "it must start with a program, as in [python3, model.py, \"{{x}}\"]");
    } else if (command.stream().noneMatch(word -> word.contains("\0"))) {
      locate(command, setup.folder());
      if (options.checkProgram()) {
        obstacle(options, setup.folder()).ifPresent(text -> setup.reject("command.0", text));
        missingScript(command, setup.folder()).ifPresent(text -> setup.reject("command.1", text));
      }
    }
  }

  Values values() {
    return values;
  }

  /** Writes the run's files and returns its command. */
  Launch prepare(Request request, Path folder) throws IOException {
    Map<String, String> current = values.of(request);
    files.write(folder, current);
    Map<String, String> variables = new LinkedHashMap<>();
    environment.forEach((name, value) -> variables.put(name, value.fill(current)));
    return new Launch(
        IntStream.range(0, words.size())
            .mapToObj(i -> besideWorkflow.getOrDefault(i, words.get(i).fill(current)))
            .toList(),
        variables,
        timeout);
  }

  /**
   * A relative program, or an interpreter's script, that is not put in the run's folder is the one
   * beside the workflow.
   */
  private void locate(List<String> command, Path folder) {
    int script =
        IntStream.range(1, command.size())
            .filter(i -> !command.get(i).startsWith("-"))
            .findFirst()
            .orElse(0);
    for (int i : new int[] {0, script}) {
      String word = command.get(i);
      boolean isPath = i == 0 ? word.contains("/") : word.matches(SCRIPT);
      if (isPath && files.sourceOf(word).isEmpty() && Files.isRegularFile(folder.resolve(word))) {
        besideWorkflow.put(i, folder.resolve(word.replaceFirst("^\\./+", "")).toString());
      }
    }
  }

  /** Only a word straight after a known interpreter is sure to be a file that must be there. */
  private Optional<String> missingScript(List<String> command, Path folder) {
    if (command.size() < 2
        || !command.get(0).matches(INTERPRETER)
        || !command.get(1).matches(SCRIPT)
        || command.get(1).contains("{{")) {
      return Optional.empty();
    }
    String script = command.get(1);
    // A shell looks for its script on the PATH too.
    boolean found =
        files.sourceOf(script).isPresent()
            || Files.exists(folder.resolve(script))
            || environment.containsKey("PATH")
            || onPath(script, inheritedPath()).anyMatch(File::isFile);
    return found
        ? Optional.empty()
        : Optional.of(
            "the script "
                + script
                + " is not among the files or templates, nor beside the workflow; check its name");
  }

  private static String inheritedPath() {
    return System.getenv().getOrDefault("PATH", "/usr/bin:/bin");
  }

  private static Stream<File> onPath(String name, String path) {
    return Stream.of(path.split(File.pathSeparator, -1)).map(entry -> new File(entry, name));
  }

  /** Why the program would not start. One whose name depends on the run cannot be checked. */
  private Optional<String> obstacle(ProgramOptions options, Path folder) {
    Map<String, String> constants = new HashMap<>(options.parameters());
    constants.put("_workflow-dir", folder.toString());
    Template search = environment.get("PATH");
    if (!Stream.concat(Stream.of(words.get(0)), Stream.ofNullable(search))
        .flatMap(text -> text.uses().stream())
        .allMatch(use -> constants.containsKey(use.name()) && use.format().isEmpty())) {
      // Placeholders after a space are the arguments of a whole command line.
      return Optional.of(
              "it looks like a whole command line"
                  + SPLIT
                  + ", as in [python3, model.py, \"{{x}}\"]")
          .filter(
              unused ->
                  words.size() == 1 && words.get(0).text().matches("(?s)[^{]*\\s\\S*\\{\\{.*"));
    }
    String program = words.get(0).fill(constants);
    String split = program.contains(" ") ? SPLIT : "";
    if (program.contains("/")) {
      Path file = files.sourceOf(program).orElse(folder.resolve(program));
      return Files.isRegularFile(file)
          ? Optional.of(file + " is not executable; 'chmod +x' it, or put its interpreter first")
              .filter(unused -> !Files.isExecutable(file))
          : Optional.of("the program " + file + " was not found" + split);
    }
    String path = search == null ? inheritedPath() : search.fill(constants);
    if (onPath(program, path).anyMatch(file -> file.isFile() && file.canExecute())) {
      return Optional.empty();
    }
    boolean near = files.sourceOf(program).isPresent() || Files.exists(folder.resolve(program));
    return Optional.of(
        "the program '"
            + program
            + "' was not found on the PATH"
            + (near ? "; for the one beside the workflow, write ./" + program : split));
  }
}
