package org.sonde.engine.execution;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;
import org.sonde.engine.execution.RunFolder.Outcome;
import org.sonde.engine.execution.RunFolder.Verdict;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Numbers;

/** Decides what has become of one job, from its own files and from what its executor says. */
final class Watch {
  /** The exit statuses after SIGKILL and SIGTERM. */
  private static final Set<Integer> KILLED = Set.of(137, 143);

  private final Attempt attempt;
  private final RunFolder folder;
  private final boolean endedUnwatched;
  private final long began = System.nanoTime();
  private final Patience forOutcome = new Patience();
  private final Patience forExit = new Patience();
  private final Patience forOutputs = new Patience();
  private String reason = "";
  private boolean started = true;

  /** A wait that lasts both a given time and at least two looks. */
  private static final class Patience {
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

  Watch(Attempt attempt) {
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

  /** The news, if any, given the executor's answer: null if it does not know the job. */
  Optional<News> judge(@Nullable JobState state, Duration fileDelay) throws IOException {
    Optional<Outcome> outcome = folder.outcome();
    String said = state == null ? "" : state.reason();
    Phase phase = state == null ? Phase.EXITED : state.phase();
    if (phase == Phase.WAITING || phase == Phase.RUNNING) {
      forOutcome.renew();
      boolean lingers = outcome.filter(Outcome::clean).isPresent() && forExit.exhausted(fileDelay);
      return lingers
          ? conclude(outcome.get(), fileDelay)
          : waiting(phase == Phase.WAITING ? said : "");
    } else if (phase == Phase.EXITED && outcome.isPresent()) {
      return conclude(outcome.get(), fileDelay);
    } else if (outcome
        .filter(known -> known.clean() || known.verdict() == Verdict.TIMEOUT)
        .isPresent()) {
      return conclude(outcome.get(), fileDelay);
    } else if (phase == Phase.EXITED && !forOutcome.exhausted(fileDelay)) {
      return Optional.empty();
    } else if (outcome.isEmpty() && folder.certainOutcome().isPresent()) {
      // It has just become readable, and the next look will judge it.
      return Optional.empty();
    } else if (phase == Phase.KILLED) {
      return Optional.of(attempt.fail(outcome.map(Outcome::seconds).orElse(0.0), said));
    } else if (phase == Phase.LOST) {
      return Optional.of(new News.Lost(attempt.task(), said));
    }
    boolean neverStarted = folder.revoke();
    if (neverStarted && state != null) {
      EngineFault fault = attempt.endedEarly(said);
      folder.setAside();
      throw fault;
    }
    started = !neverStarted;
    return Optional.of(
        new News.Lost(
            attempt.task(),
            started ? "its job ended without recording an outcome" : "its job never started"));
  }

  /** False once the job is known to have been lost before it could start. */
  boolean mayHaveStarted() {
    return started;
  }

  /** The news while the executor cannot be asked. Only a clean exit needs no second opinion. */
  Optional<News> judgeAlone(String trouble, Duration fileDelay) {
    forOutcome.renew();
    Optional<Outcome> outcome = folder.outcome().filter(Outcome::clean);
    return outcome.isPresent()
        ? conclude(outcome.get(), fileDelay)
        : waiting("state unknown: " + trouble);
  }

  private Optional<News> conclude(Outcome outcome, Duration fileDelay) {
    if (outcome.verdict() == Verdict.TIMEOUT) {
      return Optional.of(
          attempt.fail(
              outcome.seconds(),
              "timed out: ended by its timeout after " + Numbers.span(outcome.seconds())));
    } else if (outcome.verdict() == Verdict.SIGNAL
        || (endedUnwatched && KILLED.contains(outcome.status()))) {
      // Whatever killed the engine, such as a shutdown, most likely killed this too.
      return Optional.of(new News.Lost(attempt.task(), "its job was stopped by a signal"));
    }
    return attempt.read(outcome, () -> !forOutputs.exhausted(fileDelay)).map(News.class::cast);
  }

  private Optional<News> waiting(String now) {
    boolean changed = !now.equals(reason);
    reason = now;
    return changed ? Optional.of(new News.Waiting(attempt.task(), now)) : Optional.empty();
  }
}
