package org.sonde.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sonde.api.Setup;

/** Checks the files that commands read and write, and words that only a shell would understand. */
final class Redirections {
  private static final String OPERATOR = "\\|[|&]?|&&|[12&]?>>?(&[12]|[\\w./{}-]*)|<[\\w./{}-]*";

  /** Programs that may hand their words on to a shell. */
  private static final String RELAY =
      "(.*/)?((a|ba|da|k|z|t?c|fi|s|r|pd|pw|clu)?sh|plink|sshpass|su|runuser|sg|watch|parallel|bsub"
          + "|qsub|qrsh|nsenter|tmux|wine(64)?|(cmd|wsl|powershell)(\\.exe)?|java|awk)";

  private static final String REMEDY =
      "; with 'process', give a file to read as 'stdin', and use 'commands' for several programs or"
          + " for one's 'stdout'";

  private Redirections() {}

  /**
   * A program may want such a word, or ignore it. The only sure slip is a compiled program whose
   * input file is named after {@code <} and nowhere else.
   */
  static void checkWords(
      Command.Written command, Optional<Path> program, RunFiles files, Setup setup) {
    List<String> words = command.words();
    for (int i = 1; i < words.size(); i++) {
      String word = words.get(i);
      if (word.matches(OPERATOR)) {
        String option = command.option() + "." + i;
        String message =
            "no shell reads the command, so "
                + words.get(0)
                + " gets '"
                + word
                + "' as an argument"
                + REMEDY;
        String input =
            word.equals("<") && i + 1 < words.size() ? words.get(i + 1) : word.substring(1);
        if (word.startsWith("<")
            && isProvided(input, files, setup)
            && !words.subList(1, i).contains(input)
            && words.subList(0, i).stream()
                .noneMatch(other -> other.matches(RELAY) || other.matches(Command.INTERPRETER))
            && program.filter(Redirections::isCompiled).isPresent()) {
          setup.reject(option, message);
        } else {
          setup.warn(option, message);
        }
        return;
      }
    }
  }

  /** Checks the {@code stdin} and {@code stdout} of a command that follows others. */
  static void checkFiles(
      Command.Written command, List<Command.Written> earlier, RunFiles files, Setup setup) {
    String stdin = command.prefix() + "stdin";
    String stdout = command.prefix() + "stdout";
    if (command.stdout().filter(name -> !RunFiles.isFree(name)).isPresent()) {
      setup.reject(stdout, "the file must lie inside the run's folder, and not be one of its logs");
    }
    if (command.stdin().isEmpty()) {
      return;
    }
    String name = command.stdin().get();
    if (!RunFiles.isFree(name)) {
      setup.reject(stdin, "the file must lie inside the run's folder, and not be one of its logs");
    } else if (command.stdout().filter(other -> same(name, other)).isPresent()) {
      setup.reject(stdout, "this would empty the file that the command reads; name another");
    } else if (files.sourceOf(name).filter(Files::isDirectory).isPresent()) {
      setup.reject(stdin, name + " is a folder; name a file in it");
    } else if (files.sourceOf(name).isEmpty()
        && !name.contains("{{")
        && earlier.stream().noneMatch(other -> names(other, name))) {
      String remedy = "; list it under 'files', or write it from one of the 'templates'";
      if (earlier.isEmpty()) {
        setup.reject(stdin, "nothing puts " + name + " in the run's folder" + remedy);
      } else {
        setup.warn(
            stdin,
            "nothing puts "
                + name
                + " in the run's folder, unless an earlier command writes it unasked"
                + remedy);
      }
    }
  }

  /** Many solvers take a job's name, and add the endings of their files. */
  private static boolean names(Command.Written command, String file) {
    return command.stdout().filter(other -> same(file, other)).isPresent()
        || command.words().stream()
            .anyMatch(word -> word.endsWith(file) || file.startsWith(word + "."));
  }

  private static boolean same(String name, String other) {
    return RunFiles.isInside(other) && Path.of(name).normalize().equals(Path.of(other).normalize());
  }

  private static boolean isProvided(String name, RunFiles files, Setup setup) {
    return files.sourceOf(name).isPresent() || Files.isRegularFile(setup.folder().resolve(name));
  }

  /** A script is text, and the header of any compiled program holds a NUL. */
  private static boolean isCompiled(Path program) {
    try (InputStream in = Files.newInputStream(program)) {
      for (byte value : in.readNBytes(16)) {
        if (value == 0) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      return false;
    }
  }
}
