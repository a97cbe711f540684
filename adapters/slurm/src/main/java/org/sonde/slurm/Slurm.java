package org.sonde.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;

/**
 * Slurm's commands. It needs no accounting database, so it never calls sacct.
 *
 * @param insideJob whether the engine itself runs in a Slurm job
 */
record Slurm(List<Resources> byLevel, boolean insideJob) implements Scheduler {
  private static final String PASSING =
      "(?is).*(unable to contact|timed out|temporarily (unable|unavailable|disabled)|zero bytes|connection (refused|reset)|standby mode|transport endpoint).*";

  /**
   * Limits on the number of pending and running jobs, MaxJobCount among them. The sentence about
   * "accounting/QOS policy" is no guide: it also comes with a job that is too large ever to run.
   */
  private static final String FULL =
      "(?s).*((Max|Grp)SubmitJob|job queue full|temporarily unable to accept job).*";

  /** The SLURM_ variables that are a user's or a site's settings, and describe no job. */
  private static final String SETTINGS =
      "SLURM_(CONF|CONF_SERVER|CLUSTERS|JWT|MPI_TYPE|ACCOUNT|TIME_FORMAT|EXIT_.*)";

  @Override
  public String script(Job job) {
    // Slurm starts elsewhere if the folder is missing, and the user may have moved the output.
    StringBuilder script = new StringBuilder("#!/bin/bash\n");
    script
        .append("cd ")
        .append(quote(job.script().resolveSibling("..").normalize()))
        .append(" || exit 97\n");
    script.append("exec >>").append(quote(job.log())).append(" 2>&1\n");
    for (String line : byLevel.get(job.level()).setup().orElse(List.of())) {
      script
          .append("{ :\n")
          .append(line)
          .append("\n} || { echo 'this set-up line failed:' ")
          .append(quote(line))
          .append("; exit 98; }\n");
    }
    // If this shell died of a signal, Slurm would kill the job's script before it recorded that.
    script.append("trap : TERM HUP INT\nstatus=0\n");
    script.append("/bin/sh " + quote(job.script()) + " " + quote(job.name()) + " || status=$?\n");
    // Once Slurm has forgotten the job, nothing else would show a preemption with a GraceTime.
    script.append(
        """
        case ${SLURM_JOB_ID:+$(SLURM_TIME_FORMAT=standard squeue --me --noheader \\
            --jobs="$SLURM_JOB_ID" --Format=PreemptTime 2>/dev/null)} in
        """);
    script.append("  [0-9]*) echo " + quote(SlurmStates.PREEMPTED_NOTICE) + " ;;\nesac\n");
    return script.append("exit $status\n").toString();
  }

  @Override
  public List<String> submit(Job job, Path script) {
    Resources resources = byLevel.get(job.level());
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    // Slurm writes there why it ends a job.
    command.addAll(List.of("--output=" + literal(job.log()), "--open-mode=append"));
    resources.partition().ifPresent(name -> command.add("--partition=" + name));
    resources.account().ifPresent(name -> command.add("--account=" + name));
    resources.cpus().ifPresent(count -> command.add("--cpus-per-task=" + count));
    resources.memory().ifPresent(size -> command.add("--mem=" + size));
    resources
        .time()
        .ifPresent(span -> command.add("--time=" + span.plusMinutes(1).minusNanos(1).toMinutes()));
    resources.arguments().ifPresent(command::addAll);
    // A requeued job would start over in a folder that its first start has used.
    command.addAll(List.of("--no-requeue", "--job-name=" + job.name(), script.toString()));
    return command;
  }

  @Override
  public boolean isPassingTrouble(String message) {
    return message.matches(PASSING);
  }

  @Override
  public boolean isQueueFull(String message) {
    return message.matches(FULL);
  }

  @Override
  public List<String> list(List<Job> jobs) {
    List<String> command =
        new ArrayList<>(List.of("squeue", "--noheader", "--all", "--federation", "--states=all"));
    // Without --me, squeue downloads every job of the cluster. With it, the jobs of a study that
    // someone else began would seem lost.
    if (jobs.stream().allMatch(Slurm::isOurs)) {
      command.add("--me");
    }
    command.add("--Format=" + SlurmStates.FORMAT);
    // By name, since asking for a forgotten id fails just as a dead controller does.
    command.add("--name=" + jobs.stream().map(Job::name).collect(Collectors.joining(",")));
    return command;
  }

  @Override
  public Map<String, JobState> parse(String listing) {
    return SlurmStates.listed(listing);
  }

  @Override
  public Optional<JobState> parseLog(String log) {
    return SlurmStates.logged(log);
  }

  @Override
  public List<String> cancel(Job job) {
    return List.of("scancel", "--quiet", "--name=" + job.name());
  }

  @Override
  public boolean interferes(String variable) {
    // sbatch passes its environment on. An enclosing job's variables would steer srun in ours,
    // which refuses to start if it sees two of the SLURM_MEM_PER_ kind.
    return variable.matches("(SQUEUE|SCANCEL|SLURM_MEM_PER)_.*|SBATCH_(WAIT|ARRAY_INX|CLUSTERS)")
        || (insideJob && variable.matches("SLURMD?_.*") && !variable.matches(SETTINGS));
  }

  private static boolean isOurs(Job job) {
    try {
      return Files.getOwner(job.script()).getName().equals(System.getProperty("user.name"));
    } catch (IOException missing) {
      return true;
    }
  }

  /** Slurm expands % in the name of an output file, unless the name holds a backslash. */
  private static String literal(Path file) {
    String name = file.toString();
    return name.contains("\\") ? name.replace("\\", "\\\\") : name.replace("%", "%%");
  }

  private static String quote(Object text) {
    return "'" + text.toString().replace("'", "'\\''") + "'";
  }
}
