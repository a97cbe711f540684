package org.sonde.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;

class QueueExecutorTest {
  @TempDir Path folder;

  /** A dialect whose submission is a line of shell. */
  private record Shell(String submission, String listing) implements Scheduler {
    @Override
    public String script(Job job) {
      return "";
    }

    @Override
    public List<String> submit(Job job, Path script) {
      return List.of("sh", "-c", submission);
    }

    @Override
    public boolean isPassingTrouble(String message) {
      return message.contains("later");
    }

    @Override
    public boolean isQueueFull(String message) {
      return message.contains("full");
    }

    @Override
    public List<String> list(List<Job> jobs) {
      return List.of("echo", listing);
    }

    @Override
    public Map<String, JobState> parse(String listing) {
      return Map.of(listing.strip(), new JobState(Phase.WAITING, ""));
    }

    @Override
    public List<String> cancel(Job job) {
      return List.of("true");
    }

    @Override
    public boolean interferes(String variable) {
      return false;
    }
  }

  private void submit(String submission, String listing) throws Exception {
    new QueueExecutor(new Shell(submission, listing), 1, Duration.ZERO, Duration.ZERO, 0)
        .submit(new Job("a", 0, folder.resolve("a.sh"), folder.resolve("log")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit 1", "exec sleep 600"})
  void aFullQueueIsReportedEvenByACommandThatKeepsTrying(String then) {
    assertThatThrownBy(() -> submit("echo full, try later >&2; " + then, ""))
        .isInstanceOf(Executor.QueueFull.class)
        .hasMessage("full, try later");
  }

  @Test
  void aRefusalCountsOnlyIfTheJobIsNotThere() throws Exception {
    submit("echo no >&2; exit 1", "a");
    assertThatThrownBy(() -> submit("echo no >&2; exit 1", ""))
        .isExactlyInstanceOf(IOException.class)
        .hasMessage("sh rejected the job: no");
  }

  @Test
  void passingTroubleIsKeptInTheLog() throws Exception {
    submit("echo try later >&2; exit 1", "");
    assertThat(folder.resolve("log")).content().contains("try later");
  }
}
