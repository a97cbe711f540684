package org.sonde.queue;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.Spelling;
import org.sonde.api.problem.Level;
import org.sonde.api.simulation.Executor;

/** Declares the {@code queue} executor. */
@Extension
public final class QueueFactory implements Executor.Factory<QueueFactory.Options> {
  static final String SUBMIT =
      "The command that submits {{script}} and prints the job's id. It may use {{name}}, which is unique.";
  static final String SETUP =
      "Lines of shell to run before the simulator, such as 'module load gcc'.";

  /** How a level's jobs start, in place of the executor's own values. */
  public record LevelOptions(
      @Option(SUBMIT) Optional<List<String>> submit, @Option(SETUP) Optional<List<String>> setup) {}

  /** The options of {@code queue}. */
  public record Options(
      @Option(SUBMIT) List<String> submit,
      @Option(
              "A pattern that finds the id in what submit prints, as its first group if it has one. Without it, the id is the last word.")
          Optional<String> id,
      @Option("The command that prints the state of {{job}}. Its exit status is ignored.")
          List<String> status,
      @Option("A pattern for what status prints while the job waits or runs.") String active,
      @Option("A pattern for what status prints once the job has ended or is forgotten.")
          String gone,
      @Option(
              "A pattern for what status prints if the job was cancelled or passed a limit. The run then fails.")
          Optional<String> killed,
      @Option(
              "A pattern for what status prints if the job was preempted or its node failed. The run then starts again.")
          Optional<String> lost,
      @Option("The command that ends {{job}}.") List<String> cancel,
      @Option(
              value = "A pattern for a refusal by submit that is worth waiting out.",
              fallback =
                  "'(?i)unable to contact|cannot connect|connection re|timed out|temporar|try again|(Max|Grp)SubmitJob'")
          String busy,
      @Option(value = SETUP, fallback = "[]") List<String> setup,
      @Option(value = "Another submit or setup for some levels, by level name.", fallback = "{}")
          Map<String, LevelOptions> levels,
      @Option(
              value = "The most jobs that may be queued or running at once.",
              fallback = "8",
              min = 1,
              max = 2000)
          int parallel,
      @Option(
              value = "The time between polls. A poll calls status once for each job.",
              fallback = "10s",
              positive = true)
          Duration poll,
      @Option(
              value = "How long one of the three commands may take before it is stopped.",
              fallback = "1m",
              positive = true)
          Duration timeout,
      @Option(
              value = "How often to submit a lost job again, free of charge.",
              fallback = "3",
              min = 0)
          int retries,
      @Option(
              value = "How long the shared file system may take to show a job's files.",
              fallback = "30s")
          Duration fileDelay) {}

  @Override
  public String name() {
    return "queue";
  }

  @Override
  public String summary() {
    return "Runs each run as a job of any batch system, through its commands. The study's folder must be on a file system that the nodes share.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Executor create(Options options, Setup setup) {
    List<String> names = setup.problem().levels().stream().map(Level::name).toList();
    CommandQueue.Start base =
        new CommandQueue.Start(
            Command.checked(options.submit(), "submit", Command.SCRIPT, setup), options.setup());
    Map<String, CommandQueue.Start> starts = new HashMap<>();
    options
        .levels()
        .forEach(
            (name, level) -> {
              String option = "levels." + name;
              if (!names.contains(name)) {
                setup.reject(option, "no level has this name; " + Spelling.suggest(name, names));
              }
              Command submit =
                  level
                      .submit()
                      .map(
                          words ->
                              Command.checked(words, option + ".submit", Command.SCRIPT, setup))
                      .orElse(base.submit());
              starts.put(name, new CommandQueue.Start(submit, level.setup().orElse(base.setup())));
            });
    return new CommandQueue(
        options,
        names.stream().map(name -> starts.getOrDefault(name, base)).toList(),
        Command.checked(options.status(), "status", Command.JOB, setup),
        Command.checked(options.cancel(), "cancel", Command.JOB, setup),
        Patterns.checked(options, setup));
  }
}
