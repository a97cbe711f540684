package org.sonde.engine.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class StudyLockTest {
  private static final StudyLock.Locker NO_LOCKS =
      channel -> {
        throw new IOException("No locks available");
      };

  @TempDir Path study;

  @Test
  void keepsASecondHolderOutAndNamesTheFirst() {
    StudyLock first = StudyLock.tryAcquire(study).orElseThrow();
    try (first) {
      assertThat(StudyLock.tryAcquire(study)).isEmpty();
      assertThat(StudyLock.busy(study))
          .hasMessageContaining("process " + ProcessHandle.current().pid());
    }
    assertThat(Owner.of(study)).isEmpty();
    StudyLock.tryAcquire(study).orElseThrow().close();
  }

  @Test
  void withoutLocksALivingOwnerHoldsTheStudyAndADeadOneDoesNot()
      throws IOException, InterruptedException {
    Process owner = new ProcessBuilder("sleep", "60").start();
    try {
      Files.writeString(
          study.resolve(Owner.FILE),
          Owner.describeSelf(study)
              .replaceFirst("\"pid\":\\d+", "\"pid\":" + owner.pid())
              .replaceFirst(
                  "\"started\":\\d+",
                  "\"started\":" + owner.info().startInstant().orElseThrow().toEpochMilli()));
      assertThat(StudyLock.tryAcquire(study, NO_LOCKS, Owner.HEARTBEAT)).isEmpty();
    } finally {
      owner.destroyForcibly().waitFor();
    }
    StudyLock taken = StudyLock.tryAcquire(study, NO_LOCKS, Owner.HEARTBEAT).orElseThrow();
    try (taken) {
      assertThat(Owner.of(study).orElseThrow().pid()).isEqualTo(ProcessHandle.current().pid());
    }
  }

  @Test
  @Timeout(60)
  void theHolderKeepsGivingSignsOfLifeUntilItLetsGo() throws InterruptedException {
    StudyLock lock =
        StudyLock.tryAcquire(study, FileChannel::tryLock, Duration.ofMillis(5)).orElseThrow();
    try (lock) {
      long first = Owner.of(study).orElseThrow().seenMillis();
      while (Owner.of(study).orElseThrow().seenMillis() == first) {
        Thread.sleep(5);
      }
    }
    Thread.sleep(50);
    assertThat(study.resolve(Owner.FILE)).doesNotExist();
  }

  @Test
  void withoutLocksASilentOwnerOnAnotherHostStillHoldsTheStudy() throws IOException {
    Files.writeString(
        study.resolve(Owner.FILE),
        "{\"pid\": 1, \"host\": \"far-away\", \"started\": 0, \"study\": \"/elsewhere\"}");

    assertThat(StudyLock.tryAcquire(study, NO_LOCKS, Owner.HEARTBEAT)).isEmpty();
    assertThat(StudyLock.busy(study)).hasMessageContaining("probably gone");
  }
}
