package org.sonde.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class CommandQueueTest {
  private static final Duration LONG = Duration.ofMinutes(1);
  private static final Duration SHORT = Duration.ofMillis(500);
  private static final String WAITS = "sleep 60 & trap 'kill $!; exit 0' TERM; : >started; wait";

  @TempDir Path folder;
  private Executor queue = queue(LONG);

  private static Executor queue(Duration timeout, String... setup) {
    return new QueueFactory()
        .create(Queues.options("", "DONE", timeout, setup), new RecordingSetup(Problems.box(1, 1)));
  }

  @BeforeEach
  void aSchedulerThatStartsNothing() throws IOException {
    script("submit", "echo 7");
    script("status", "echo DONE");
    script("cancel", "echo \"$0\" >>../cancelled");
  }

  private void script(String command, String text) throws IOException {
    Files.writeString(folder.resolve(command), text + "\n");
  }

  private Job job(String name, String text) throws IOException {
    Path own = Files.createDirectory(folder.resolve(name + " it's \"$HOME\""));
    return new Job(name, 0, Files.writeString(own.resolve("job.sh"), text), own.resolve("log"));
  }

  private Job submitted(String name, String text) throws Exception {
    Job job = job(name, text);
    queue.submit(job);
    return job;
  }

  private static Process start(String shell, Job job) throws IOException {
    return new ProcessBuilder(shell, JobFile.BATCH.of(job).toString()).start();
  }

  private Optional<Phase> phase(Job job) throws Exception {
    return Optional.ofNullable(queue.poll(List.of(job)).get(job.name())).map(JobState::phase);
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    for (long deadline = System.nanoTime() + LONG.toNanos(); !condition.call(); Thread.sleep(20)) {
      assertThat(System.nanoTime() - deadline).isNegative();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sh", "bash"})
  void aJobThatIsStartedTwiceRunsOnceAfterItsSetUp(String shell) throws Exception {
    queue = queue(LONG, "set -eu", "export WORD=\"it's\"");
    Job job = submitted("a", "echo \"$WORD\" >>calls; exit 3");
    assertThat(start(shell, job).waitFor()).isEqualTo(3);
    assertThat(start(shell, job).waitFor()).isZero();
    assertThat(folder.resolve("calls")).hasContent("it's");
    assertThat(queue.poll(List.of(job))).containsValue(new JobState(Phase.EXITED, "exit status 3"));
  }

  @Test
  void aFailedSetUpIsAnExitWithItsReasonInTheLog() throws Exception {
    queue = queue(LONG, "false");
    Job job = submitted("a", ": >started");
    start("sh", job).waitFor();
    assertThat(phase(job)).contains(Phase.EXITED);
    assertThat(job.log()).hasContent("this set-up line failed: false");
    assertThat(folder.resolve("started")).doesNotExist();
  }

  @Test
  void aJobThatTheSchedulerForgotIsFollowedAndCancelledThroughItsFiles() throws Exception {
    Job job = submitted("a", WAITS);
    assertThat(phase(job)).isEmpty();
    Process batch = start("sh", job);
    await(() -> Files.exists(folder.resolve("started")));
    assertThat(phase(job)).contains(Phase.RUNNING);
    queue(LONG).cancel(List.of(job));
    batch.waitFor();
    assertThat(phase(job)).as("no exit, though its status was 0").isEmpty();
    assertThat(folder.resolve("cancelled")).doesNotExist();
  }

  @Test
  void aJobWhoseHeartbeatStopsIsGivenUpUnlessTheSchedulerListsIt() throws Exception {
    Job job = submitted("a", "");
    Files.writeString(JobFile.BEAT.of(job), "4 1000\n");
    assertThat(phase(job)).contains(Phase.RUNNING);
    Files.writeString(JobFile.BEAT.of(job), "5 0\n");
    assertThat(phase(job)).isEmpty();
    script("status", "echo RUN");
    assertThat(phase(job)).contains(Phase.RUNNING);
  }

  @Test
  void aLimitsSignalFailsTheRunWhateverItsStatus() throws Exception {
    Job job = submitted("a", WAITS);
    Process batch = start("bash", job);
    await(() -> Files.exists(folder.resolve("started")));
    new ProcessBuilder("sh", "-c", "kill -USR2 " + batch.pid()).start().waitFor();
    batch.waitFor();
    assertThat(queue.recall(job))
        .contains(new JobState(Phase.KILLED, "its job got SIGUSR2, as at a limit"));
  }

  @ParameterizedTest
  @CsvSource({
    "echo PEND, WAITING",
    "echo TERM_RUNLIMIT >&2; exit 1, KILLED",
    "echo TERM_PREEMPT, LOST",
    "exit 1, WAITING"
  })
  void theSchedulersWordOutranksACleanExit(String status, Phase phase) throws Exception {
    Job job = submitted("a", "");
    script("status", status);
    assertThat(phase(job)).contains(phase);
    start("sh", job).waitFor();
    assertThat(phase(job)).isPresent().get().isNotEqualTo(Phase.EXITED);
  }

  @Test
  void aStatusThatHangsIsNoAnswerAndHoldsUpNoOtherJobTwice() throws Exception {
    Job first = submitted("a", "");
    script("submit", "echo 8");
    List<Job> jobs = List.of(first, submitted("b", ""));
    script("status", "[ $0 = 8 ] || { echo DONE; sleep 60; }; echo PEND");
    queue = queue(SHORT);
    assertThat(queue.poll(jobs).values())
        .hasSize(2)
        .allSatisfy(state -> assertThat(state.reason()).startsWith("state unknown"));
    await(() -> queue.poll(jobs).containsValue(new JobState(Phase.WAITING, "job 8: PEND")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"echo threshold; exit 1", "echo threshold >&2; sleep 60", "echo wait; sleep 60"})
  void aSubmissionThatIsPutOffOrHangsIsOfferedAgain(String submit) throws Exception {
    script("submit", submit);
    queue = queue(submit.contains("threshold") ? LONG : SHORT);
    Job job = job("a", "");
    assertThatThrownBy(() -> queue.submit(job)).isInstanceOf(Executor.QueueFull.class);
    // It had gone through after all.
    start("sh", job).waitFor();
    queue.submit(job);
    assertThat(phase(job)).contains(Phase.EXITED);
  }

  @Test
  void aRefusalStopsTheStudyOnlyIfTheSchedulerAnswers() throws Exception {
    submitted("a", "");
    script("submit", "echo no queue 7; exit 1");
    Job job = job("b", "");
    assertThatThrownBy(() -> queue.submit(job))
        .isExactlyInstanceOf(IOException.class)
        .hasMessage("sh rejected the job: no queue 7");
    script("status", "exit 1");
    assertThatThrownBy(() -> queue.submit(job)).isInstanceOf(Executor.QueueFull.class);
    script("status", "echo RUN");
    queue.cancel(List.of(job));
    assertThat(folder.resolve("cancelled")).as("a cancellation of job 7").doesNotExist();
  }

  @Test
  void aMissingIdIsTheWorkflowsFaultUntilOneWasFound() throws Exception {
    submitted("a", "");
    script("submit", "true");
    assertThat(submitted("b", "").log()).hasContent("sh printed no id");
    assertThatThrownBy(() -> queue(LONG).submit(job("c", ""))).hasMessageContaining("check the");
  }

  @Test
  void aWaitingJobNeverStartsAfterACancellationThatFailed() throws Exception {
    Job job = submitted("a", ": >started");
    script("cancel", "echo no server; exit 1");
    script("status", "exit 1");
    assertThatThrownBy(() -> queue.cancel(List.of(job))).hasMessage("sh failed: no server");
    start("sh", job).waitFor();
    assertThat(folder.resolve("started")).doesNotExist();
  }

  @Test
  void anIdThatWasGivenOutAgainIsNotCancelled() throws Exception {
    Job ended = submitted("a", "");
    start("sh", ended).waitFor();
    script("submit", "echo '$(8);'");
    Job waiting = submitted("b", "");
    script("status", "echo RUN");
    queue.cancel(List.of(ended, waiting));
    assertThat(folder.resolve("cancelled")).hasContent("$(8);");
  }
}
