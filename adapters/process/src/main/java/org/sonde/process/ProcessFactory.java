package org.sonde.process;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.problem.Grid;
import org.sonde.api.simulation.Simulator;

/** Declares the {@code process} simulator. */
@Extension
public final class ProcessFactory implements Simulator.Factory<ProcessFactory.Options> {
  /** The options of {@code process}. */
  public record Options(
      @Option(
              "The program and its arguments, which no shell interprets. It runs in the run's own folder.")
          Optional<List<String>> command,
      @Option("A file of the run's folder that is the command's standard input.")
          Optional<String> stdin,
      @Option("Several commands to run in turn, in place of one. The first to fail ends the run.")
          Optional<List<Either<List<String>, Redirected>>> commands,
      @Option(value = TEMPLATES, fallback = "{}") Map<String, Path> templates,
      @Option(value = FILES, fallback = "[]") List<Path> files,
      @Option(value = "Constants for placeholders, which a level can override.", fallback = "{}")
          Map<String, String> parameters,
      @Option(value = ENVIRONMENT, fallback = "{}") Map<String, String> environment,
      @Option(value = TIMEOUT, positive = true) Optional<Duration> timeout,
      @Option(value = "The exit statuses that mean success.", fallback = "[0]", min = 0, max = 255)
          List<Integer> successCodes,
      @Option(
              "A regular expression that marks a run as failed if its standard output or error holds it.")
          Optional<String> failurePattern,
      @Option(value = CHECK_PROGRAM, fallback = "true") boolean checkProgram,
      @Option("Where to find each output.") Map<String, Output> outputs)
      implements ProgramOptions {}

  /** One of several commands, with its files. */
  public record Redirected(
      @Option("The program and its arguments.") List<String> command,
      @Option("A file of the run's folder that is its standard input.") Optional<String> stdin,
      @Option("A file of the run's folder that receives its standard output.")
          Optional<String> stdout) {}

  /** Where one output is. With no pattern, pointer or column, it is the file's last word. */
  public record Output(
      @Option(value = "stdout, stderr, or a file in the run's folder.", fallback = "stdout")
          String from,
      @Option("A regular expression whose first group is the number.") Optional<String> pattern,
      @Option("A JSON pointer to a number or a list of numbers, such as /results/drag.")
          Optional<String> json,
      @Option(
              value = "A table's column, by its position from 1 or its name in the header.",
              min = 1)
          Optional<Either<Integer, String>> column,
      @Option(
              value =
                  "Which value to take if there are several. With none they are a curve, numbered from 1.",
              fallback = "last")
          Reduce reduce,
      @Option(
              value =
                  "Makes the values a curve, and says where their positions are: another column, pointer or pattern.",
              min = 1)
          Optional<Either<Integer, String>> along,
      @Option(Grid.OPTION) Optional<Either<List<Double>, Grid.Spacing>> grid) {}

  /** How several values become one. */
  public enum Reduce {
    FIRST,
    LAST,
    MIN,
    MAX,
    MEAN,
    NONE
  }

  private final Readings readings;

  @Inject
  public ProcessFactory(Readings readings) {
    this.readings = readings;
  }

  @Override
  public String name() {
    return "process";
  }

  @Override
  public String summary() {
    return "Any program: it gets its inputs from arguments or templates, and its outputs are read from what it prints or writes.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Simulator create(Options options, Setup setup) {
    if (options.outputs().isEmpty()) {
      setup.reject("outputs", "name at least one, as in {y: {pattern: 'y = (\\S+)'}}");
    }
    Map<String, OutputReader> readers = new LinkedHashMap<>();
    Map<String, CurveReader> curves = new LinkedHashMap<>();
    options
        .outputs()
        .forEach(
            (name, output) -> {
              if (CurveReader.wanted(name, output, setup)) {
                curves.put(name, new CurveReader(name, output, readings, setup));
              } else {
                readers.put(name, new OutputReader(output, "outputs." + name, readings, setup));
              }
            });
    Program program = new Program(options, commands(options, setup), false, readings, setup);
    program.values().rejectMisspelt();
    return new ProcessSimulator(
        program,
        options.successCodes(),
        options
            .failurePattern()
            .map(regex -> new LogSearch(regex, "failure-pattern", readings, setup)),
        List.copyOf(options.outputs().keySet()),
        readers,
        curves);
  }

  private static List<Command.Written> commands(Options options, Setup setup) {
    if (options.commands().isEmpty()) {
      if (options.command().isEmpty()) {
        setup.reject(
            "",
            "'command' is missing. Give the program and its arguments, or several as 'commands'.");
      }
      return options.command().stream()
          .map(
              words -> new Command.Written("command", "", words, options.stdin(), Optional.empty()))
          .toList();
    }
    List<Either<List<String>, Redirected>> items = options.commands().get();
    if (options.command().isPresent()) {
      setup.reject(
          "commands",
          "give 'command' or 'commands', not both; a level drops one by setting it to null");
    } else if (options.stdin().isPresent()) {
      setup.reject(
          "stdin", "say which of the commands reads it, as in {command: [solver], stdin: FILE}");
    } else if (items.isEmpty()) {
      setup.reject("commands", "list at least one, as in [[mesher, \"{{x}}\"], [solver]]");
    }
    List<Command.Written> commands = new ArrayList<>();
    for (Either<List<String>, Redirected> item : items) {
      String option = "commands." + commands.size();
      Redirected command =
          item.second()
              .orElseGet(
                  () ->
                      new Redirected(
                          item.first().orElseThrow(), Optional.empty(), Optional.empty()));
      commands.add(
          new Command.Written(
              item.first().isPresent() ? option : option + ".command",
              option + ".",
              command.command(),
              command.stdin(),
              command.stdout()));
    }
    return commands;
  }
}
