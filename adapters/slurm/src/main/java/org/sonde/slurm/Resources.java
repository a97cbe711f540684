package org.sonde.slurm;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.sonde.api.Option;

/** What a level's jobs ask for, in place of the executor's own values. */
public record Resources(
    @Option(PARTITION) Optional<String> partition,
    @Option(ACCOUNT) Optional<String> account,
    @Option(value = CPUS, min = 1) Optional<Integer> cpus,
    @Option(MEMORY) Optional<String> memory,
    @Option(value = TIME, positive = true) Optional<Duration> time,
    @Option(SETUP) Optional<List<String>> setup,
    @Option(ARGUMENTS) Optional<List<String>> arguments) {
  static final String PARTITION = "The partition to submit to.";
  static final String ACCOUNT = "The account to charge.";
  static final String CPUS = "The CPUs for each run.";
  static final String MEMORY = "The memory for each run, such as 500M or 4G.";
  static final String TIME = "Slurm's time limit for each run, rounded up to minutes.";
  static final String SETUP =
      "Lines of bash to run before the simulator, such as 'module load gcc'.";
  static final String ARGUMENTS = "More arguments for sbatch, such as --gres=gpu:1.";

  /** These values, with the others' where these have none. */
  Resources over(Resources base) {
    return new Resources(
        partition.or(base::partition),
        account.or(base::account),
        cpus.or(base::cpus),
        memory.or(base::memory),
        time.or(base::time),
        setup.or(base::setup),
        arguments.or(base::arguments));
  }
}
