package org.sonde.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.engine.Engine;
import picocli.CommandLine;

/** What every command has: the console, the engine, and the options for them. */
abstract class Command implements Callable<Integer> {
  @CommandLine.Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "A folder of more plugin jars. May be repeated.")
  private List<Path> pluginFolders = new ArrayList<>();

  /** Read by {@link Main} from the raw arguments, since it must work even if they do not parse. */
  @CommandLine.Option(names = "--debug", description = "Show a stack trace with an error.")
  boolean debug;

  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private @Nullable Function<List<Path>, Engine> engines;
  private @Nullable Console console;
  private @Nullable Engine engine;

  final Command attach(Function<List<Path>, Engine> engines, Console console) {
    this.engines = engines;
    this.console = console;
    return this;
  }

  final Console console() {
    return Objects.requireNonNull(console);
  }

  final Engine engine() {
    if (engine == null) {
      List<Path> folders = new ArrayList<>(pluginFolders);
      folders.stream()
          .filter(folder -> !Files.isDirectory(folder))
          .findFirst()
          .ifPresent(
              folder -> {
                throw new BadInputException(
                    "--plugins " + folder + ": not a folder; give the folder that holds the jars");
              });
      Arrays.stream(System.getenv().getOrDefault("SONDE_PLUGINS", "").split(File.pathSeparator, -1))
          .filter(folder -> !folder.isEmpty())
          .map(Path::of)
          .forEach(folders::add);
      engine = Objects.requireNonNull(engines).apply(folders);
    }
    return engine;
  }
}
