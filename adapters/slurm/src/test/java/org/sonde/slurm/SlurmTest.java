package org.sonde.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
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

  private final Slurm slurm = new Slurm(List.of(BASE, FINE.over(BASE)), false);

  @Test
  void aLevelOverridesOnlyWhatItNames() {
    assertThat(
            slurm.submit(
                new Job("sonde-1-ab", 1, Path.of("/s/job.sh"), Path.of("/s/log")),
                Path.of("/s/batch.sh")))
        .containsExactly(
            "sbatch",
            "--parsable",
            "--output=/s/log",
            "--open-mode=append",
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
    "REQUEUED, LOST",
    "REVOKED, UNKNOWN",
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

  @ParameterizedTest
  @CsvSource({
    "COMPLETED, N/A, EXITED",
    "COMPLETED, 2025-03-01T10:00:00, LOST",
    "FAILED, 10:00:00, LOST",
    "RUNNING, 10:00:00, RUNNING"
  })
  void aPreemptionShowsOnlyInItsTime(String state, String time, Phase phase) {
    assertThat(slurm.parse("a   |7  |" + state + "  |   |None  |" + time + "  ").get("a").phase())
        .isEqualTo(phase);
  }

  @Test
  void aSiblingsRecordOutranksTheOriginsInAnyOrderAndAmidAnyNoise() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      List<String> lines =
          new ArrayList<>(List.of("a|7|REVOKED||None|N/A", "a|7|TIMEOUT|n1|TimeLimit|N/A"));
      lines.add(
          random
              .ints(20, 0, 6)
              .mapToObj(i -> "| b1(\t".substring(i, i + 1))
              .collect(Collectors.joining()));
      Collections.shuffle(lines, random);
      assertThat(slurm.parse(String.join("\n", lines)).get("a").phase()).isEqualTo(Phase.KILLED);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "*** JOB 7 ON n1 CANCELLED AT 2025-03-01T10:00:00 DUE TO TIME LIMIT ***, KILLED, TIMEOUT",
    "*** JOB 7 ON n1 CANCELLED AT 2025-03-01T10:00:00 ***, KILLED, CANCELLED",
    "*** JOB 7 ON n1 CANCELLED AT 2025-03-01T10:00:00 DUE TO PREEMPTION ***, LOST, PREEMPTED",
    "*** JOB 7 ON n1 CANCELLED AT 2025-03-01T10:00:00 DUE TO NODE FAILURE, LOST, NODE_FAIL",
    "*** JOB 7 ON n1 CANCELLED AT 2025-03-01T10:00:00 DUE TO JOB REQUEUE ***, LOST, REQUEUED",
    "Detected 1 oom-kill event(s) in StepId=7.batch., KILLED, OUT_OF_MEMORY",
    "Detected 2 oom_kill events in StepId=7.batch., KILLED, OUT_OF_MEMORY"
  })
  void theLogOutlastsTheListing(String notice, Phase phase, String state) {
    String before = "loaded gcc\n*** STEP 7.0 ON n1 CANCELLED AT 2025-03-01T09:00:00 ***\n";
    assertThat(slurm.parseLog(before)).isEmpty();
    assertThat(slurm.parseLog(before + "slurmstepd: error: " + notice))
        .contains(new JobState(phase, "its Slurm job ended as " + state));
  }

  @ParameterizedTest
  @CsvSource({
    "AssocMaxSubmitJobLimit, true",
    "QOSGrpSubmitJobsLimit, true",
    "MaxSubmitJobsPerAccount, true",
    "QOSMaxWallDurationPerJobLimit, false",
    "AssocGrpCPUMinutesLimit, false"
  })
  void onlyALimitOnTheNumberOfJobsClearsByItself(String limit, boolean clears) {
    assertThat(
            slurm.isQueueFull(
                "sbatch: error: "
                    + limit
                    + "\nJob violates accounting/QOS policy (job submit limit)\n"))
        .isEqualTo(clears);
  }

  @Test
  void anEnclosingJobsVariablesAreRemovedAndSettingsStay() {
    Slurm inside = new Slurm(List.of(BASE), true);
    assertThat(List.of("SLURM_NTASKS", "SLURM_MEM_PER_GPU", "SLURM_CPU_BIND", "SLURMD_NODENAME"))
        .allMatch(inside::interferes);
    assertThat(List.of("SLURM_CONF", "SLURM_CLUSTERS", "SBATCH_ACCOUNT", "PATH"))
        .noneMatch(inside::interferes);
    assertThat(slurm.interferes("SLURM_CPU_BIND")).isFalse();
  }

  @Test
  void itListsOnlyThisUsersJobs(@TempDir Path folder) throws IOException {
    Path script = Files.createFile(folder.resolve("a.sh"));
    assertThat(slurm.list(List.of(new Job("a", 0, script, script)))).contains("--me", "--name=a");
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
