package org.sonde.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState.Phase;

class SlurmTest {
  private static final Optional<String> NONE = Optional.empty();
  private static final Resources BASE =
      new Resources(
          Optional.of("short"),
          Optional.of("a b"),
          Optional.empty(),
          Optional.of("1G"),
          Optional.of(Duration.ofSeconds(61)),
          Optional.empty(),
          Optional.of(List.of("--qos=low")));
  private static final Resources FINE =
      new Resources(
          Optional.of("long"),
          NONE,
          Optional.of(8),
          NONE,
          Optional.empty(),
          Optional.empty(),
          Optional.empty());

  private final Slurm slurm = new Slurm(List.of(BASE, FINE.over(BASE)));

  @Test
  void aLevelOverridesOnlyWhatItNames() {
    assertThat(
            slurm.submit(
                new Job("sonde-1-ab", 1, Path.of("/s/job.sh"), Path.of("/s/log")),
                Path.of("/s/batch.sh")))
        .containsExactly(
            "sbatch",
            "--parsable",
            "--output=/dev/null",
            "--partition=long",
            "--account=a b",
            "--cpus-per-task=8",
            "--mem=1G",
            "--time=2",
            "--qos=low",
            "--no-requeue",
            "--job-name=sonde-1-ab",
            "/s/batch.sh");
  }

  @ParameterizedTest
  @CsvSource({
    "COMPLETED, EXITED",
    "FAILED, EXITED",
    "CANCELLED, KILLED",
    "TIMEOUT, KILLED",
    "DEADLINE, KILLED",
    "OUT_OF_MEMORY, KILLED",
    "NODE_FAIL, LOST",
    "BOOT_FAIL, LOST",
    "PREEMPTED, LOST",
    "COMPLETING, RUNNING",
    "SUSPENDED, WAITING",
    "SOMETHING_NEW, WAITING"
  })
  void onlyKnownStatesEndAJob(String state, Phase phase) {
    assertThat(
            slurm
                .parse("CLUSTER: main\nsonde-1-ab|7|" + state + "|n1|None\n")
                .get("sonde-1-ab")
                .phase())
        .isEqualTo(phase);
  }

  @Test
  void tellsAPassingFaultFromARefusal() {
    assertThat(
            slurm.isPassingTrouble(
                "sbatch: error: Batch job submission failed: Socket timed out on send/recv operation\n"))
        .isTrue();
    assertThat(slurm.isPassingTrouble("sbatch: error: invalid partition specified: x\n")).isFalse();
  }
}
