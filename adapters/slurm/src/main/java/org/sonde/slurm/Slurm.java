package org.sonde.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;

/** Slurm's commands and replies. It needs no accounting database, so it never calls sacct. */
record Slurm(List<Resources> byLevel) implements Scheduler {
  /** Reasons for which a job waits until someone changes the job or the cluster. */
  private static final String HOPELESS =
      "Partition(Config|NodeLimit|TimeLimit|Inactive).*|BadConstraints|Invalid.*|DependencyNeverSatisfied|.*PerJob.*|JobHeld.*";

  private static final String PASSING =
      "(?is).*(unable to contact|timed out|temporarily|zero bytes|connection (refused|reset)|standby mode|transport endpoint).*";

  @Override
  public String script(Job job) {
    // Slurm expands % in the name of an output file, and starts elsewhere if a folder is missing,
    // so the script sees to both.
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
    return script
        .append("exec /bin/sh ")
        .append(quote(job.script()))
        .append(' ')
        .append(quote(job.name()))
        .append('\n')
        .toString();
  }

  @Override
  public List<String> submit(Job job, Path script) {
    Resources resources = byLevel.get(job.level());
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--output=/dev/null"));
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
  public List<String> list(List<Job> jobs) {
    // By name, since asking for a forgotten id fails just as a dead controller does.
    return List.of(
        "squeue",
        "--noheader",
        "--all",
        "--states=all",
        "--format=%j|%i|%T|%N|%r",
        "--name=" + jobs.stream().map(Job::name).collect(Collectors.joining(",")));
  }

  @Override
  public Map<String, JobState> parse(String listing) {
    Map<String, JobState> states = new HashMap<>();
    listing
        .lines()
        .map(line -> line.strip().split("\\|", 5))
        .filter(fields -> fields.length == 5)
        .forEach(
            fields -> states.put(fields[0], state(fields[1], fields[2], fields[3], fields[4])));
    return states;
  }

  @Override
  public List<String> cancel(Job job) {
    return List.of("scancel", "--quiet", "--name=" + job.name());
  }

  @Override
  public boolean interferes(String variable) {
    return variable.startsWith("SQUEUE_")
        || variable.startsWith("SCANCEL_")
        || variable.matches("SBATCH_(WAIT|ARRAY_INX|CLUSTERS)");
  }

  private static JobState state(String id, String state, String nodes, String reason) {
    String why = reason.isEmpty() || reason.equals("None") ? "" : " (" + reason + ")";
    String ended =
        "Slurm job " + id + " ended as " + state + why + (nodes.isEmpty() ? "" : " on " + nodes);
    return switch (state) {
      case "RUNNING", "COMPLETING" -> new JobState(Phase.RUNNING, "");
      case "COMPLETED", "FAILED" ->
          new JobState(reason.contains("Launch") ? Phase.LOST : Phase.EXITED, ended);
      case "CANCELLED", "TIMEOUT", "DEADLINE", "OUT_OF_MEMORY" -> new JobState(Phase.KILLED, ended);
      case "NODE_FAIL", "BOOT_FAIL", "PREEMPTED" -> new JobState(Phase.LOST, ended);
      default ->
          new JobState(
              Phase.WAITING,
              state
                  + why
                  + (reason.matches(HOPELESS)
                      ? ", and it cannot start as it is: 'sonde cancel' the study, mend its executor, and run it again"
                      : ""));
    };
  }

  private static String quote(Object text) {
    return "'" + text.toString().replace("'", "'\\''") + "'";
  }
}
