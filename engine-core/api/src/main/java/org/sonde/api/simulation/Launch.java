package org.sonde.api.simulation;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The programs to start in a run's folder, in turn. The run's exit status is that of the last one
 * to be started.
 *
 * @param commands at least one
 * @param successCodes the exit statuses after which the next command starts; any other fails the
 *     run. The last command's status is for the simulator to judge.
 * @param path folders to put at the start of the {@code PATH} that the job finds
 * @param environment variables to add to the inherited ones
 * @param timeout when to end the whole run, with all its descendants
 */
public record Launch(
    List<Command> commands,
    List<Integer> successCodes,
    List<String> path,
    Map<String, String> environment,
    Optional<Duration> timeout) {
  /**
   * One program.
   *
   * @param words the program and its arguments, which no shell interprets
   * @param stdin a file of the run's folder to read; without one, the input is empty
   * @param stdout a file of the run's folder to write in place of {@link ExternalSimulator#STDOUT}
   */
  public record Command(List<String> words, Optional<String> stdin, Optional<String> stdout) {
    public Command {
      words = List.copyOf(words);
    }
  }

  public Launch {
    if (commands.isEmpty()) {
      throw new IllegalArgumentException("a launch needs a command");
    }
    commands = List.copyOf(commands);
    successCodes = List.copyOf(successCodes);
    path = List.copyOf(path);
    environment = Collections.unmodifiableMap(new TreeMap<>(environment));
  }

  /** One program with its arguments, which no shell interprets. */
  public Launch(List<String> command, Map<String, String> environment, Optional<Duration> timeout) {
    this(
        List.of(new Command(command, Optional.empty(), Optional.empty())),
        List.of(0),
        List.of(),
        environment,
        timeout);
  }

  /** The words of the first command. */
  public List<String> command() {
    return commands.get(0).words();
  }
}
