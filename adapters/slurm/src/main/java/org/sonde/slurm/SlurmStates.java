package org.sonde.slurm;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;

/** What Slurm says of a job: in squeue's listing, and in the job's log, which outlasts that. */
final class SlurmStates {
  /** Only the long form of squeue's format has PreemptTime. It cuts each field to its width. */
  static final String FORMAT = "Name:64|,JobID:20|,State:20|,NodeList:100|,Reason:200|,PreemptTime";

  /** What the batch script logs if it finds that it ran on in a preemption's GraceTime. */
  static final String PREEMPTED_NOTICE = "Slurm chose this job for preemption";

  /** Reasons for which a job waits until someone changes the job or the cluster. */
  private static final String HOPELESS =
      "Partition(Config|NodeLimit|TimeLimit|Inactive).*|BadConstraints|Invalid.*|DependencyNeverSatisfied|.*PerJob.*|JobHeld.*";

  /** A name is listed twice in a federation, or if it was submitted twice. The later phase wins. */
  private static final List<Phase> PRECEDENCE =
      List.of(Phase.UNKNOWN, Phase.EXITED, Phase.LOST, Phase.KILLED, Phase.WAITING, Phase.RUNNING);

  private static final String ENDED = "\\*\\*\\* JOB \\d+ .*CANCELLED AT ";

  /** What slurmstepd writes as it ends a job. The first of these that is found counts. */
  private static final List<Notice> NOTICES =
      List.of(
          new Notice(ENDED + ".*DUE TO PREEMPTION|" + PREEMPTED_NOTICE, "PREEMPTED"),
          new Notice(ENDED + ".*DUE TO NODE", "NODE_FAIL"),
          new Notice(ENDED + ".*DUE TO JOB REQUEUE", "REQUEUED"),
          new Notice(ENDED + ".*DUE TO TIME LIMIT", "TIMEOUT"),
          new Notice("Detected \\d+ oom[-_]kill event", "OUT_OF_MEMORY"),
          new Notice(ENDED, "CANCELLED"));

  private record Notice(String pattern, String state) {
    boolean isIn(String log) {
      return Pattern.compile(pattern).matcher(log).find();
    }
  }

  private SlurmStates() {}

  static Map<String, JobState> listed(String listing) {
    Map<String, JobState> states = new HashMap<>();
    listing
        .lines()
        .map(line -> line.strip().split("\\s*\\|\\s*", -1))
        .filter(fields -> fields.length >= 5)
        .forEach(
            fields ->
                states.merge(
                    fields[0],
                    state(fields),
                    BinaryOperator.maxBy(
                        Comparator.comparing(state -> PRECEDENCE.indexOf(state.phase())))));
    return states;
  }

  static Optional<JobState> logged(String log) {
    return NOTICES.stream()
        .filter(notice -> notice.isIn(log))
        .findFirst()
        .map(
            notice ->
                new JobState(phase(notice.state()), "its Slurm job ended as " + notice.state()));
  }

  private static JobState state(String[] fields) {
    String nodes = fields[3];
    String reason = fields[4];
    // In a GraceTime only the job's steps are signalled. The script goes on, and the job is then
    // listed as if it had ended by itself.
    boolean preempted = fields.length > 5 && fields[fields.length - 1].matches(".*\\d.*");
    String state =
        preempted && fields[2].matches("COMPLETED|FAILED|TIMEOUT") ? "PREEMPTED" : fields[2];
    String why = reason.isEmpty() || reason.equals("None") ? "" : " (" + reason + ")";
    String ended =
        "Slurm job "
            + fields[1]
            + " ended as "
            + state
            + why
            + (nodes.isEmpty() ? "" : " on " + nodes);
    Phase phase = phase(state);
    return switch (phase) {
      case RUNNING -> new JobState(phase, "");
      case EXITED -> new JobState(reason.contains("Launch") ? Phase.LOST : phase, ended);
      case KILLED, LOST -> new JobState(phase, ended);
      case UNKNOWN -> new JobState(phase, state + ": another cluster of the federation took it");
      case WAITING ->
          new JobState(
              phase,
              state
                  + why
                  + (reason.matches(HOPELESS)
                      ? ", and it cannot start as it is: 'sonde cancel' the study, mend its executor, and run it again"
                      : ""));
    };
  }

  private static Phase phase(String state) {
    return switch (state) {
      case "RUNNING", "COMPLETING" -> Phase.RUNNING;
      case "COMPLETED", "FAILED" -> Phase.EXITED;
      case "CANCELLED", "TIMEOUT", "DEADLINE", "OUT_OF_MEMORY" -> Phase.KILLED;
      case "NODE_FAIL", "BOOT_FAIL", "PREEMPTED" -> Phase.LOST;
      // A second start would find the run claimed, and do nothing.
      case "REQUEUED", "REQUEUE_HOLD", "SPECIAL_EXIT" -> Phase.LOST;
      case "REVOKED" -> Phase.UNKNOWN;
      default -> Phase.WAITING;
    };
  }
}
