package org.sonde.slurm;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.Spelling;
import org.sonde.api.problem.Level;
import org.sonde.api.simulation.Executor;

/** Declares the {@code slurm} executor. */
@Extension
public final class SlurmFactory implements Executor.Factory<SlurmFactory.Options> {
  /** With these, Sonde would lose track of a job, or run it more than once. */
  private static final String OWN_ARGUMENTS =
      "(--(job-name|array|wrap|requeue|clusters?|wait|test-only)(=.*)?|-[JaMW].*)";

  /** The options of {@code slurm}. */
  public record Options(
      @Option(
              value = "The most jobs that may be queued or running at once.",
              fallback = "8",
              min = 1,
              max = 2000)
          int parallel,
      @Option(
              value = "The time between polls. One poll covers all jobs.",
              fallback = "10s",
              positive = true)
          Duration poll,
      @Option(Resources.PARTITION) Optional<String> partition,
      @Option(Resources.ACCOUNT) Optional<String> account,
      @Option(value = Resources.CPUS, min = 1) Optional<Integer> cpus,
      @Option(Resources.MEMORY) Optional<String> memory,
      @Option(value = Resources.TIME, positive = true) Optional<Duration> time,
      @Option(Resources.SETUP) Optional<List<String>> setup,
      @Option(Resources.ARGUMENTS) Optional<List<String>> arguments,
      @Option(value = "Other resources for some levels, by level name.", fallback = "{}")
          Map<String, Resources> levels,
      @Option(
              value =
                  "How often to submit a job again, free of charge, after a node fails or it is preempted.",
              fallback = "3",
              min = 0)
          int retries,
      @Option(
              value = "How long the shared file system may take to show a finished job's files.",
              fallback = "30s")
          Duration fileDelay) {}

  @Override
  public String name() {
    return "slurm";
  }

  @Override
  public String summary() {
    return "Runs each run as a Slurm job. The study's folder must be on a file system that the nodes share.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Executor create(Options options, Setup setup) {
    Resources base =
        new Resources(
            options.partition(),
            options.account(),
            options.cpus(),
            options.memory(),
            options.time(),
            options.setup(),
            options.arguments());
    List<String> names = setup.problem().levels().stream().map(Level::name).toList();
    check(base, "", setup);
    options
        .levels()
        .forEach(
            (name, resources) -> {
              check(resources, "levels." + name + ".", setup);
              if (!names.contains(name)) {
                setup.reject(
                    "levels." + name, "no level has this name; " + Spelling.suggest(name, names));
              }
            });
    Slurm slurm =
        new Slurm(
            names.stream()
                .map(name -> options.levels().getOrDefault(name, base).over(base))
                .toList(),
            System.getenv("SLURM_JOB_ID") != null);
    return new QueueExecutor(
        slurm, options.parallel(), options.poll(), options.fileDelay(), options.retries());
  }

  private static void check(Resources resources, String prefix, Setup setup) {
    if (resources.memory().filter(size -> !size.matches("(?i)\\d+([KMGT]B?)?")).isPresent()) {
      setup.reject(prefix + "memory", "expected a whole number and a unit, such as 500M or 4G");
    }
    for (String argument : resources.arguments().orElse(List.of())) {
      if (argument.matches(OWN_ARGUMENTS)) {
        setup.reject(
            prefix + "arguments",
            "with " + argument + " Sonde could not follow its jobs; remove it");
      } else if (!argument.startsWith("-")) {
        setup.reject(
            prefix + "arguments",
            "write each argument with its value, as in --qos=long; sbatch would take '"
                + argument
                + "' for the script");
      }
    }
  }
}
