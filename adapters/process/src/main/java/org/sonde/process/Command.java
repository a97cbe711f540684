package org.sonde.process;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.Setup;
import org.sonde.api.simulation.Launch;

/** One command of a run: its words, where its program is, and whether that would start. */
final class Command {
  private static final String SCRIPT = "(?i)[^-{].*\\.(py|sh|r|jl|m|pl|rb|js|jar|awk|lua|tcl)";
  static final String INTERPRETER =
      "(.*/)?(python[\\d.]*|Rscript|julia|node|perl|ruby|lua|tclsh|sh|bash)";
  private static final String SPLIT =
      "; no shell splits it, so give each word as an item of a list";

  /**
   * A command as the workflow has it.
   *
   * @param option where its words are written
   * @param prefix what comes before {@code stdin} and {@code stdout} in their options' names
   */
  record Written(
      String option,
      String prefix,
      List<String> words,
      Optional<String> stdin,
      Optional<String> stdout) {}

  /**
   * Where programs are sought.
   *
   * @param constants the placeholders that are the same in every run
   * @param path the workflow's own {@code PATH}
   * @param nearFirst whether the run's folder and the workflow's come before it
   */
  record Search(Map<String, String> constants, Optional<Template> path, boolean nearFirst) {}

  private final RunFiles files;
  private final Search search;
  private final Path folder;
  private final List<Template> words = new ArrayList<>();
  private final Optional<Template> stdin;
  private final Optional<Template> stdout;
  private final Map<Integer, String> besideWorkflow = new HashMap<>();

  Command(
      Written written, Values values, RunFiles files, Search search, boolean check, Setup setup) {
    this.files = files;
    this.search = search;
    folder = setup.folder();
    String option = written.option();
    List<String> command = written.words();
    command.forEach(word -> words.add(values.checked(word, option + "." + words.size(), "")));
    stdin = written.stdin().map(name -> values.checked(name, written.prefix() + "stdin", ""));
    stdout = written.stdout().map(name -> values.checked(name, written.prefix() + "stdout", ""));
    if (command.isEmpty() || command.get(0).isBlank() || command.get(0).startsWith("-")) {
      setup.reject(option, "it must start with a program, as in [python3, model.py, \"{{x}}\"]");
    } else if (command.stream().noneMatch(word -> word.contains("\0"))) {
      locate(command);
      if (check) {
        obstacle().ifPresent(text -> setup.reject(option + ".0", text));
        missingScript(command).ifPresent(text -> setup.reject(option + ".1", text));
      }
      Redirections.checkWords(written, program().flatMap(this::find), files, setup);
    }
  }

  Launch.Command fill(Map<String, String> values) {
    return new Launch.Command(
        IntStream.range(0, words.size())
            .mapToObj(i -> besideWorkflow.getOrDefault(i, words.get(i).fill(values)))
            .toList(),
        stdin.map(name -> name.fill(values)),
        stdout.map(name -> name.fill(values)));
  }

  /**
   * A relative program, or an interpreter's script, that is not put in the run's folder is the one
   * beside the workflow.
   */
  private void locate(List<String> command) {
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
  private Optional<String> missingScript(List<String> command) {
    if (command.size() < 2
        || !command.get(0).matches(INTERPRETER)
        || !command.get(1).matches(SCRIPT)
        || command.get(1).contains("{{")) {
      return Optional.empty();
    }
    String script = command.get(1);
    // A shell looks for its script on the PATH too.
    boolean found =
        near(script).anyMatch(Files::exists)
            || search.path().isPresent()
            || onPath(script).anyMatch(Files::isRegularFile);
    return found
        ? Optional.empty()
        : Optional.of(
            "the script "
                + script
                + " is not among the files or templates, nor beside the workflow; check its name");
  }

  /** The program's name, unless it or the PATH depends on the run. */
  private Optional<String> program() {
    boolean constant =
        Stream.concat(Stream.of(words.get(0)), search.path().stream())
            .flatMap(text -> text.uses().stream())
            .allMatch(use -> search.constants().containsKey(use.name()) && use.format().isEmpty());
    return constant ? Optional.of(words.get(0).fill(search.constants())) : Optional.empty();
  }

  private Optional<Path> find(String program) {
    Stream<Path> places =
        program.contains("/")
            ? near(program).limit(1)
            : Stream.concat(near(program).filter(unused -> search.nearFirst()), onPath(program));
    return places.filter(file -> Files.isRegularFile(file) && Files.isExecutable(file)).findFirst();
  }

  /** Why the program would not start. */
  private Optional<String> obstacle() {
    if (program().isEmpty()) {
      // Placeholders after a space are the arguments of a whole command line.
      return Optional.of(
              "it looks like a whole command line"
                  + SPLIT
                  + ", as in [python3, model.py, \"{{x}}\"]")
          .filter(
              unused ->
                  words.size() == 1 && words.get(0).text().matches("(?s)[^{]*\\s\\S*\\{\\{.*"));
    }
    String program = program().orElseThrow();
    if (find(program).isPresent()) {
      return Optional.empty();
    }
    String split = program.contains(" ") ? SPLIT : "";
    Path file = near(program).findFirst().orElseThrow();
    if (Files.isRegularFile(file) && (program.contains("/") || search.nearFirst())) {
      return Optional.of(file + " is not executable; 'chmod +x' it, or put its interpreter first");
    } else if (program.contains("/")) {
      return Optional.of("the program " + file + " was not found" + split);
    }
    return Optional.of(
        "the program '"
            + program
            + "' was not found on the PATH"
            + (Files.exists(file)
                ? "; for the one beside the workflow, write ./" + program
                : split));
  }

  private Stream<Path> near(String name) {
    return Stream.concat(files.sourceOf(name).stream(), Stream.of(folder.resolve(name)));
  }

  private Stream<Path> onPath(String name) {
    String path =
        search
            .path()
            .map(own -> own.fill(search.constants()))
            .orElseGet(() -> System.getenv().getOrDefault("PATH", "/usr/bin:/bin"));
    return Stream.of(path.split(File.pathSeparator, -1))
        .filter(entry -> !entry.contains("\0"))
        .map(entry -> new File(entry, name).toPath());
  }
}
