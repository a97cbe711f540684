package org.sonde.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.simulation.JobState.Phase;

class JobMonitorTest {
  private final FakeQueue queue = new FakeQueue();

  @TempDir Path study;

  private Attempt ended(String outcome) throws IOException {
    Attempt attempt = FakeJobs.submitted(study, 1);
    FakeJobs.end(attempt.ticket().job(), outcome);
    return attempt;
  }

  /** The first update in a few looks, at a job in this phase or, if null, at an unlisted one. */
  private static String ending(JobMonitor watch, Phase phase) throws IOException {
    for (int look = 0; look < 4; look++) {
      Optional<RunUpdate> update = watch.judge(phase == null ? null : FakeQueue.state(phase));
      if (update.isPresent()) {
        return FakeJobs.describe(update.get());
      }
    }
    return "nothing";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # outcome    | listed  | recalled | verdict
          exit 0       | EXITED  |          | ok
          exit 0       |         |          | ok
          exit 0       | UNKNOWN |          | ok
          exit 0       | RUNNING |          | ok
          exit 0       | KILLED  |          | failed: said KILLED
          exit 0       | LOST    |          | lost: said LOST
          exit 0       |         | KILLED   | failed: said KILLED
          exit 0       |         | LOST     | lost: said LOST
          exit 0       | EXITED  | LOST     | lost: said LOST
          exit 0       | RUNNING | KILLED   | failed: said KILLED
          exit 0       | UNKNOWN | KILLED   | failed: said KILLED
          exit 0       | LOST    | KILLED   | lost: said LOST
          exit 3       | UNKNOWN |          | failed: exit status 3
          exit 3       | RUNNING |          | nothing
          exit 137     |         |          | failed: exit status 137
          memory 0     |         |          | failed: OUT_OF_MEMORY
          memory 0     | EXITED  |          | failed: OUT_OF_MEMORY
          timeout 143  | LOST    |          | failed: timed out
          signal 143   |         |          | failed: its job was stopped by a signal
          signal 143   |         | LOST     | lost: said LOST
          signal 143   | EXITED  |          | lost: its job was stopped by a signal
          shutdown 143 |         |          | lost: its machine was shut down
          ''           |         | KILLED   | failed: said KILLED
          ''           |         |          | lost: its job ended without
          ''           | UNKNOWN |          | waiting: said UNKNOWN
          """)
  void theSchedulersWordOutranksTheJobsOwn(
      String outcome, Phase listed, Phase recalled, String expected) throws IOException {
    Attempt attempt = ended(outcome);
    if (recalled != null) {
      queue.recalled.put(attempt.ticket().job().name(), FakeQueue.state(recalled));
    }
    assertThat(ending(new JobMonitor(attempt, queue), listed)).startsWith(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"signal 143", "exit 137"})
  void whereNoLimitsAreEnforcedASignalLosesTheJob(String outcome) throws IOException {
    queue.enforcesLimits = false;
    assertThat(ending(new JobMonitor(ended(outcome), queue), null)).startsWith("lost");
  }

  @Test
  void aCleanExitWaitsOutALingeringJobAnOutageAndAnEmptyListing() throws IOException {
    queue.fileDelay = Duration.ofHours(1);
    JobMonitor watch = new JobMonitor(ended("exit 0"), queue);
    assertThat(ending(watch, Phase.RUNNING)).isEqualTo("nothing");
    assertThat(watch.judgeWithoutExecutor("down").map(FakeJobs::describe))
        .contains("waiting: state unknown: down");
    assertThat(watch.judgeWithoutExecutor("down")).isEmpty();
    assertThat(watch.judge(null)).isEmpty();
    assertThat(ending(watch, Phase.KILLED)).startsWith("failed: said KILLED");
  }

  @Test
  void aForcedEndOutlastsTheSchedulersMemoryAndASecondReading() throws IOException {
    Attempt attempt = ended("exit 0");
    assertThat(attempt.reread(Map.of())).isPresent();
    assertThat(ending(new JobMonitor(attempt, queue), Phase.KILLED)).startsWith("failed");
    assertThat(attempt.reread(Map.of())).isEmpty();
    assertThat(ending(new JobMonitor(attempt, queue), null)).startsWith("failed: said KILLED");
  }

  @Test
  void lateFilesAreWaitedForAndTheWaitIsNotCharged() throws IOException {
    queue.fileDelay = Duration.ofHours(1);
    Attempt attempt = ended("");
    JobMonitor watch = new JobMonitor(attempt, queue);
    assertThat(ending(watch, null)).isEqualTo("nothing");
    Path late = Files.createFile(attempt.folder().path().resolve("late"));
    FakeJobs.end(attempt.ticket().job(), "exit 0");
    assertThat(ending(watch, Phase.EXITED)).isEqualTo("nothing");
    Files.delete(late);
    assertThat(watch.judge(FakeQueue.state(Phase.EXITED)))
        .contains(new RunUpdate.Ended(attempt.task(), Map.of("y", 1.0), Map.of(), 2, ""));
  }

  @ParameterizedTest
  @EnumSource(names = {"LOST", "KILLED"})
  void aJobIsNotGivenUpWhileItsOutcomeCannotBeRead(Phase phase) throws IOException {
    Attempt attempt = ended("");
    FakeJobs.spoil(attempt, "outcome");
    assertThatThrownBy(() -> ending(new JobMonitor(attempt, queue), phase))
        .hasMessageContainingAll("cannot read", "outcome");
  }
}
