package org.sonde.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sonde.api.BadInputException;
import org.sonde.api.OptionException;
import org.sonde.engine.Engine;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.plugin.PluginFailure;
import org.sonde.engine.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Picks the command, and turns whatever goes wrong into a message and an exit status. */
public final class Main {
  private Main() {}

  /** The commands, in the order of the help page. Only the one that is called gets built. */
  private static Map<String, Supplier<Command>> commands() {
    Map<String, Supplier<Command>> commands = new LinkedHashMap<>();
    commands.put("run", RunCommand::new);
    commands.put("check", CheckCommand::new);
    commands.put("status", StatusCommand::new);
    commands.put("report", ReportCommand::new);
    commands.put("predict", PredictCommand::new);
    commands.put("score", ScoreCommand::new);
    commands.put("simulate", SimulateCommand::new);
    commands.put("plan", PlanCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("ask", AskCommand::new);
    commands.put("tell", TellCommand::new);
    commands.put("add", AddCommand::new);
    commands.put("exclude", ExcludeCommand::new);
    commands.put("cancel", CancelCommand::new);
    commands.put("serve", ServeCommand::new);
    commands.put("init", InitCommand::new);
    commands.put("plugins", PluginsCommand::new);
    commands.put("schema", SchemaCommand::new);
    commands.put("new-plugin", NewPluginCommand::new);
    commands.put("completion", CompletionCommand::new);
    commands.put("worker", WorkerCommand::new);
    commands.put("client", ClientCommand::new);
    commands.put("warm-up", WarmUpCommand::new);
    return commands;
  }

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    Console console =
        new Console(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("sonde.terminal"));
    Path home = Path.of(System.getProperty("sonde.home", "."));
    System.exit(run(folders -> new Engine(home, folders, List.of()), console, arguments));
  }

  /** Runs one command on an engine made for its plugin folders, and returns its exit status. */
  static int run(Function<List<Path>, Engine> engines, Console console, String... arguments) {
    Optional<Command> plain = withoutParser(arguments);
    return plain.isEmpty()
        ? parseAndRun(engines, console, arguments)
        : reporting(console, plain.get().attach(engines, console));
  }

  /** The work's exit status, or that of whatever goes wrong, which is then reported. */
  static int reporting(Console console, Callable<Integer> work) {
    try {
      return work.call();
    } catch (Exception | OutOfMemoryError | StackOverflowError | LinkageError e) {
      return report(e, console, false);
    }
  }

  /**
   * The commands that should answer at once. Loading the parser would take a third of their time.
   */
  private static Optional<Command> withoutParser(String... arguments) {
    if (arguments.length == 4
        && arguments[0].equals("predict")
        && !arguments[1].startsWith("-")
        && arguments[2].equals("--at")
        && !arguments[3].startsWith("-")) {
      return Optional.of(PredictCommand.of(Path.of(arguments[1]), Path.of(arguments[3])));
    } else if (arguments.length != 2 || arguments[1].startsWith("-")) {
      return Optional.empty();
    }
    return switch (arguments[0]) {
      case "check" -> Optional.of(CheckCommand.of(Path.of(arguments[1])));
      case "status" -> Optional.of(StatusCommand.of(Path.of(arguments[1])));
      default -> Optional.empty();
    };
  }

  private static int parseAndRun(
      Function<List<Path>, Engine> engines, Console console, String... arguments) {
    CommandLine line = commandLine(engines, console, arguments.length == 0 ? "" : arguments[0]);
    boolean debug = Arrays.asList(arguments).contains("--debug");
    line.setExecutionExceptionHandler(
        (problem, command, parsed) -> report(problem, console, debug));
    line.setParameterExceptionHandler(
        (problem, unused) -> {
          if (commands().containsKey(arguments[0]) || arguments[0].startsWith("-")) {
            console.say("error: " + problem.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(problem, console.err());
          } else {
            console.say(
                "error: there is no command "
                    + Words.quote(arguments[0])
                    + "; "
                    + Words.suggest(arguments[0], shown(line)));
          }
          console.say(
              "See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
          return Exit.BAD_INPUT;
        });
    try {
      if (arguments.length == 0) {
        line.usage(console.err());
        return Exit.BAD_INPUT;
      }
      return line.execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
      return report(e, console, debug);
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  private static List<String> shown(CommandLine line) {
    return line.getSubcommands().values().stream()
        .filter(command -> !command.getCommandSpec().usageMessage().hidden())
        .map(CommandLine::getCommandName)
        .toList();
  }

  /** The parser, with only the named command if there is one of that name. */
  static CommandLine commandLine(
      Function<List<Path>, Engine> engines, Console console, String wanted) {
    CommandSpec root = CommandSpec.create().name("sonde").version("sonde " + Engine.version());
    root.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.addOption(OptionSpec.builder("--debug").hidden(true).build());
    root.usageMessage()
        .description(
            "Spends a simulation budget well: picks each next run, runs it, and leaves an emulator.");
    CommandLine line = new CommandLine(root);
    Map<String, Supplier<Command>> commands = commands();
    commands.forEach(
        (name, command) -> {
          if (name.equals(wanted) || !commands.containsKey(wanted)) {
            line.addSubcommand(name, command.get().attach(engines, console));
          }
        });
    return line.setOut(console.out()).setErr(console.err()).setExpandAtFiles(false);
  }

  private static int report(Throwable problem, Console console, boolean debug) {
    if (problem instanceof BadInputException
        || problem instanceof OptionException
        || problem instanceof PluginFailure
        || problem instanceof EngineFault) {
      console.say("error: " + problem.getMessage());
    } else if (problem instanceof OutOfMemoryError) {
      console.say(
          "error: out of memory at the limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; allow more, as in SONDE_JAVA_OPTS=-Xmx64g");
    } else if (problem instanceof IOException || problem instanceof UncheckedIOException) {
      console.say("error: " + Words.reason(problem));
    } else {
      console.say(
          "error: a fault in Sonde itself: " + problem + (debug ? "" : " (--debug shows where)"));
    }
    if (debug) {
      problem.printStackTrace(console.err());
    }
    return problem instanceof BadInputException || problem instanceof OptionException
        ? Exit.BAD_INPUT
        : Exit.FAILED;
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), false, StandardCharsets.UTF_8);
  }
}
