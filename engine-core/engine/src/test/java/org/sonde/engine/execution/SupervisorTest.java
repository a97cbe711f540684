package org.sonde.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a job's script, with files in place of the kernel's. */
class SupervisorTest {
  @TempDir Path study;

  /**
   * The model sees the folder that stands for /sys/fs/cgroup as $top, and the script's id as $job.
   */
  private RunFolder.Ending run(String cgroup, String setUp, String model) throws Exception {
    Attempt attempt = FakeJobs.submitted(study, 1);
    Path script = attempt.ticket().job().script();
    Files.writeString(attempt.folder().path().resolve("model.sh"), model);
    Files.writeString(study.resolve("cgroup"), cgroup + "\n");
    Files.writeString(
        script,
        Files.readString(script)
            .replace("/proc/self/cgroup", "\"$top\"/cgroup")
            .replace("/sys/fs/cgroup", "$top")
            .replace("/run/nologin", "\"$top\"/nologin"));
    ProcessBuilder job =
        new ProcessBuilder(
            "sh", "-c", setUp + "\nexport job=$$; exec sh \"$0\"", script.toString());
    job.environment().put("top", study.toString());
    // Any living process can stand for a batch script's heartbeat.
    job.environment().put("SONDE_HEARTBEAT", Long.toString(ProcessHandle.current().pid()));
    job.directory(study.toFile()).start().waitFor();
    return attempt.folder().outcome().orElseThrow().ending();
  }

  @ParameterizedTest
  @CsvSource({
    "0::/job, job/memory.events, $$, 4, MEMORY",
    "'4:cpu,memory:/job', memory/job/memory.oom_control, $$, 4, MEMORY",
    "0::/job, job/memory.events, $$, 3, EXIT",
    "0::/job, job/memory.events, $$ 1, 4, EXIT",
    "0::/job, job/memory.events, $$ $SONDE_HEARTBEAT, 4, MEMORY",
    "0::/elsewhere, job/memory.events, $$, 4, EXIT"
  })
  void aKillForMemoryCountsOnlyInTheJobsOwnControlGroup(
      String cgroup, String counter, String members, int kills, RunFolder.Ending expected)
      throws Exception {
    Files.createDirectories(study.resolve(counter).getParent());
    Files.writeString(study.resolve(counter), "oom_kill_disable 0\noom_kill 3\n");
    assertThat(
            run(
                cgroup,
                "printf '%s\\n' "
                    + members
                    + " >"
                    + Path.of(counter).resolveSibling("cgroup.procs"),
                "echo oom_kill " + kills + " >\"$top\"/" + counter))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({":, SIGNAL", ": >nologin, SHUTDOWN"})
  void aSignalIsRecordedEvenIfTheProgramExitsWithStatusZero(String setUp, RunFolder.Ending expected)
      throws Exception {
    assertThat(run("", setUp, "kill -TERM $job; exit 0")).isEqualTo(expected);
  }
}
