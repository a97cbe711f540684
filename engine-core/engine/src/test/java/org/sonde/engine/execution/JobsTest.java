package org.sonde.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState.Phase;
import org.sonde.engine.text.Tree;

class JobsTest {
  private final FakeQueue queue = new FakeQueue();
  private final List<String> update = new ArrayList<>();

  @TempDir Path study;
  private Jobs jobs;

  @BeforeEach
  void open() {
    jobs =
        new Jobs(
            study,
            List.of("y"),
            new Tree().with("use", "queue"),
            name -> queue,
            item -> update.add(FakeJobs.describe(item)));
  }

  private Job start(int run, int level) throws InterruptedException {
    Task task = FakeJobs.task(run, level);
    jobs.start(task, FakeJobs.PROGRAM);
    return new RunFolder(study, task).ticket(task).orElseThrow().job();
  }

  /** Polls so many times, each when it is due. With no job left, it is due in an hour. */
  private void poll(int times) throws InterruptedException {
    for (int i = 0; i < times; i++) {
      Duration nap = jobs.poll();
      Thread.sleep(nap.toMinutes() == 0 ? nap.toMillis() + 1 : 0);
    }
  }

  private void end(Job job, Phase phase) {
    FakeJobs.end(job, "exit 0");
    queue.listed.put(job.name(), FakeQueue.state(phase));
  }

  @Test
  void aFullQueueHoldsJobsInOrderAndOnlyAtItsOwnLevel() throws InterruptedException {
    Job first = start(1, 0);
    queue.full = job -> job.level() == 0;
    Job second = start(2, 0);
    Job third = start(3, 0);
    Job other = start(4, 1);
    poll(5);
    assertThat(queue.offered).contains(other).doesNotContain(third);
    assertThat(update).hasSize(2).containsOnly("waiting: no room in the queue (two jobs each)");

    queue.offered.clear();
    queue.full = job -> false;
    end(first, Phase.EXITED);
    poll(3);
    assertThat(queue.offered).containsExactly(second, third);
    assertThat(update.subList(2, update.size())).containsExactly("ok", "waiting: ", "waiting: ");
    assertThat(study.resolve("attempts")).doesNotExist();
  }

  @Test
  void aLimitThatOurJobsDoNotFillSaysSoAndALaterRefusalStops() throws InterruptedException {
    queue.full = job -> true;
    start(1, 0);
    poll(3);
    assertThat(update).singleElement().asString().contains("two jobs each", "never clear");
    queue.refusal = "no such account";
    assertThatThrownBy(() -> poll(2)).hasMessageContainingAll("run 1", "no such account");
  }

  @Test
  void aJobThatNeverAppearsStopsTheStudyWithWhatItsSubmissionSaid() throws Exception {
    Files.writeString(start(1, 0).log(), "try later");
    queue.listed.clear();
    poll(3);
    assertThat(update).containsExactly("lost: its job never started: try later");
    Files.writeString(start(1, 0).log(), "try later");
    queue.listed.clear();
    assertThatThrownBy(() -> poll(3)).hasMessageContainingAll("2 times", "try later");
  }

  @Test
  void aLostJobIsDismissedAndInTheEndItsRunFailsForGood() throws InterruptedException {
    Job first = start(1, 0);
    end(first, Phase.LOST);
    poll(2);
    assertThat(queue.cancelled).containsExactly(first);
    end(start(1, 0), Phase.LOST);
    poll(2);
    assertThat(update).hasSize(2).last().asString().startsWith("failed: said LOST (lost 2 times)");
    assertThat(jobs.reread(FakeJobs.task(1, 0), FakeJobs.PROGRAM, Map.of())).isEmpty();
  }

  @Test
  void anOutageLosesNothingAndInTheEndCollectsWhatSucceeded() throws InterruptedException {
    FakeJobs.end(start(1, 0), "exit 0");
    start(2, 0);
    queue.down = true;
    poll(5);
    String unknown = "waiting: state unknown: no controller";
    assertThat(update).containsExactly(unknown, unknown, "ok");
  }
}
