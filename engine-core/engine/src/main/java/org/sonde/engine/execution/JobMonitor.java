package org.sonde.engine.execution;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.JobState;
import org.sonde.engine.execution.RunFolder.Ending;
import org.sonde.engine.execution.RunFolder.Outcome;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Numbers;

/** Decides what has become of one job, from its own files and from what its executor says. */
final class JobMonitor {
  /** The exit statuses after SIGKILL and SIGTERM. */
  private static final Set<Integer> KILLED = Set.of(137, 143);

  /**
   * A job that recorded a clean exit, but that the executor still lists or cannot be asked about,
   * is believed after this many file delays. Until then the executor may yet report that it was
   * killed.
   */
  private static final int DELAYS_FOR_A_FORCED_END = 10;

  private final Attempt attempt;
  private final Executor executor;
  private final RunFolder folder;
  private final boolean endedUnwatched;
  private final long began = System.nanoTime();
  private final GracePeriod forOutcome = new GracePeriod();
  private final GracePeriod forForcedEnd = new GracePeriod();
  private final GracePeriod forOutputs = new GracePeriod();
  private String reason = "";
  private boolean started = true;

  /** A wait that lasts both a given time and at least two polls. */
  private static final class GracePeriod {
    private @Nullable Long since;

    boolean exhausted(Duration limit) {
      if (since == null) {
        since = System.nanoTime();
        return false;
      }
      return System.nanoTime() - since >= limit.toNanos();
    }

    void renew() {
      since = null;
    }
  }

  JobMonitor(Attempt attempt, Executor executor) {
    this.executor = executor;
    this.attempt = attempt;
    this.folder = attempt.folder();
    this.endedUnwatched = folder.outcome().isPresent();
  }

  Attempt attempt() {
    return attempt;
  }

  Duration age() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  /** False once the job is known to have been lost before it could start. */
  boolean mayHaveStarted() {
    return started;
  }

  /** The update, if any, given the executor's answer: null if it does not know the job. */
  Optional<RunUpdate> judge(@Nullable JobState state) throws IOException {
    if (state == null) {
      // One listing that misses a job which has just exited must not decide its run.
      boolean early =
          executor.enforcesLimits()
              && folder.outcome().isPresent()
              && !forOutcome.exhausted(Duration.ZERO);
      return early ? Optional.empty() : ended(null);
    }
    return switch (state.phase()) {
      case WAITING -> undecided(state.reason());
      case RUNNING -> undecided("");
      case UNKNOWN -> unseen(state.reason());
      case EXITED, KILLED, LOST -> ended(state);
    };
  }

  /** The update, if any, while the executor cannot be asked. */
  Optional<RunUpdate> judgeWithoutExecutor(String trouble) throws IOException {
    return undecided("state unknown: " + trouble);
  }

  /**
   * For a job that the executor has not reported as ended. It can stay listed, or the scheduler
   * stay down, for good, so a clean outcome in its own files decides in the end.
   */
  private Optional<RunUpdate> undecided(String why) throws IOException {
    forOutcome.renew();
    boolean overdue =
        folder.outcome().filter(Outcome::clean).isPresent()
            && forForcedEnd.exhausted(executor.fileDelay().multipliedBy(DELAYS_FOR_A_FORCED_END));
    return overdue ? ended(null) : waiting(why);
  }

  /**
   * For a job that the executor cannot see. Its outcome decides after one file delay, in which the
   * log may yet show that it was killed.
   */
  private Optional<RunUpdate> unseen(String why) throws IOException {
    if (folder.outcome().isEmpty()) {
      forOutcome.renew();
      return waiting(why);
    }
    return forForcedEnd.exhausted(executor.fileDelay()) ? ended(null) : Optional.empty();
  }

  private Optional<RunUpdate> ended(@Nullable JobState state) throws IOException {
    Optional<Outcome> outcome = folder.outcome();
    Optional<ForcedEnd> forcedEnd = ForcedEnd.on(attempt.ticket().job(), folder, executor, state);
    if (outcome.isPresent() && (forcedEnd.isEmpty() || outcome.get().ending() == Ending.TIMEOUT)) {
      return conclude(outcome.get(), state != null);
    } else if (forcedEnd.isEmpty() && !forOutcome.exhausted(executor.fileDelay())) {
      return Optional.empty();
    } else if (outcome.isEmpty() && folder.certainOutcome().isPresent()) {
      // It has just become readable, and the next look will judge it.
      return Optional.empty();
    } else if (forcedEnd.filter(ForcedEnd::failed).isPresent()) {
      return Optional.of(
          attempt.failForGood(outcome.map(Outcome::seconds).orElse(0.0), forcedEnd.get().reason()));
    }
    started = !folder.revoke();
    if (forcedEnd.isPresent()) {
      return lost(forcedEnd.get().reason());
    } else if (started) {
      return lost("its job ended without recording an outcome");
    } else if (state == null) {
      return Optional.of(attempt.neverStarted());
    }
    EngineFault fault = attempt.endedEarly(state.reason());
    folder.setAside();
    throw fault;
  }

  /** What the job's own outcome means, when the executor reports no forced end. */
  private Optional<RunUpdate> conclude(Outcome outcome, boolean listed) {
    String after = " after " + Numbers.span(outcome.seconds());
    return switch (outcome.ending()) {
      case TIMEOUT -> failed(outcome, "timed out: ended by its timeout" + after);
      case MEMORY -> failed(outcome, "OUT_OF_MEMORY: the kernel killed a process of its job");
      case SHUTDOWN -> lost("its machine was shut down");
      case SIGNAL ->
          executor.enforcesLimits() && !listed && !folder.cancelled()
              ? failed(
                  outcome,
                  "its job was stopped by a signal"
                      + after
                      + ", as at a time limit; the scheduler no longer knows why")
              : lost("its job was stopped by a signal");
      case EXIT ->
          // Whatever killed the engine, such as a shutdown, most likely killed a local job too.
          endedUnwatched && !executor.enforcesLimits() && KILLED.contains(outcome.status())
              ? lost("its job was stopped by a signal")
              : attempt
                  .read(outcome, () -> !forOutputs.exhausted(executor.fileDelay()))
                  .map(RunUpdate.class::cast);
    };
  }

  private Optional<RunUpdate> failed(Outcome outcome, String cause) {
    return Optional.of(attempt.fail(outcome.seconds(), cause));
  }

  private Optional<RunUpdate> lost(String cause) {
    return Optional.of(new RunUpdate.Lost(attempt.task(), cause));
  }

  /** A {@code Waiting} update, unless the reason is the same as before. */
  Optional<RunUpdate> waiting(String now) {
    boolean changed = !now.equals(reason);
    reason = now;
    return changed ? Optional.of(new RunUpdate.Waiting(attempt.task(), now)) : Optional.empty();
  }
}
