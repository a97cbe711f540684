package org.sonde.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.simulation.JobState.Phase;

class CancellationTest {
  private final FakeQueue queue = new FakeQueue();

  @TempDir Path study;

  private List<Task> cancel(Attempt... attempts) throws InterruptedException {
    return Cancellation.of(study, Stream.of(attempts).map(Attempt::task).toList(), name -> queue);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "exit 0", "signal 143"})
  void aRunThatTheSchedulerFailedStaysFailed(String outcome) throws Exception {
    Attempt attempt = FakeJobs.submitted(study, 1);
    FakeJobs.end(attempt.ticket().job(), outcome);
    queue.listed.put(attempt.ticket().job().name(), FakeQueue.state(Phase.KILLED));
    assertThat(cancel(attempt)).isEmpty();
    assertThat(attempt.folder().failure()).contains("said KILLED");
  }

  @ParameterizedTest
  @CsvSource({"EXITED, true", "RUNNING, false", "KILLED, false"})
  void statusZeroDuringACancellationCountsOnlyIfTheSchedulerAgrees(Phase then, boolean kept)
      throws Exception {
    Attempt attempt = FakeJobs.submitted(study, 1);
    queue.onCancel =
        job -> {
          FakeJobs.end(job, "exit 0");
          queue.listed.put(job.name(), FakeQueue.state(then));
        };
    assertThat(cancel(attempt)).hasSize(kept ? 0 : 1);
    assertThat(Files.exists(attempt.folder().path())).isEqualTo(kept);
  }

  @Test
  void aCancellationThatIsCutShortFailsNoRun() throws Exception {
    Attempt attempt = FakeJobs.submitted(study, 1);
    queue.onCancel =
        job -> {
          FakeJobs.end(job, "signal 143");
          throw new IllegalStateException("cut short");
        };
    assertThatThrownBy(() -> cancel(attempt)).hasMessage("cut short");
    assertThat(new JobMonitor(attempt, queue).judge(FakeQueue.state(Phase.KILLED)))
        .containsInstanceOf(RunUpdate.Lost.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ticket", "outcome", "failure"})
  void anUnreadableFileDoesNotSpareTheOtherJobs(String name) throws IOException {
    Attempt spoiled = FakeJobs.submitted(study, 1);
    Attempt sound = FakeJobs.submitted(study, 2);
    FakeJobs.spoil(spoiled, name);
    assertThatThrownBy(() -> cancel(spoiled, sound)).hasMessageContaining(name);
    assertThat(queue.cancelled).containsExactly(sound.ticket().job());
    assertThat(spoiled.folder().path()).exists();
  }

  @Test
  void aTicketWithoutOptionsStillNamesItsExecutor() throws Exception {
    Attempt attempt = FakeJobs.submitted(study, 1);
    Path ticket = attempt.ticket().job().script().resolveSibling(RunFolder.TICKET);
    Files.writeString(ticket, Files.readString(ticket).replaceFirst("\"options\":\\{.*?},", ""));
    assertThat(Files.readString(ticket)).doesNotContain("options");
    assertThat(attempt.folder().ticket(attempt.task())).contains(attempt.ticket());
  }
}
