package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a real two-node Slurm that this test starts on loopback, and stops. */
class SlurmIT {
  private static final Path CONTROL = Sonde.PROJECT.resolve(".ci/slurm-cluster");
  private static final String SLURM =
      "executor: {use: slurm, parallel: 4, poll: 200ms, file-delay: 1s}\n";
  private static final String HELD = Scripts.waitFor("go") + "\necho \"y = $x\"";

  private static Path cluster;
  private static Map<String, String> environment;

  @TempDir Path folder;

  @BeforeAll
  static void startCluster() throws IOException {
    Sonde.require("slurmctld");
    // Munge refuses a socket in a folder that others cannot enter.
    Path place = Files.createTempDirectory(Path.of("/tmp"), "sonde-slurm");
    Files.setPosixFilePermissions(place, PosixFilePermissions.fromString("rwxr-xr-x"));
    Sonde.start(
            Map.of(
                "SC_EXTRA",
                """
                SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
                PreemptType=preempt/partition_prio
                PreemptMode=CANCEL
                PartitionName=spare Nodes=n1 PriorityTier=0 GraceTime=300
                """),
            CONTROL,
            "start",
            place)
        .finish()
        .ok();
    cluster = place;
    environment = Map.of("SLURM_CONF", cluster.resolve("slurm.conf").toString());
  }

  @AfterAll
  static void stopCluster() {
    if (cluster != null) {
      Sonde.start(Map.of(), CONTROL, "stop", cluster).finish().ok();
      Sonde.start(Map.of(), "rm", "-r", cluster).finish().ok();
    }
  }

  @Test
  void itKeepsTheExecutorsContract() {
    ContractsIT.assertSlurmKeepsIt(environment, folder);
  }

  @Test
  void aThreeLevelStudyCrossesTwoNodesAndSurvivesKillsWithNoJobRepeated() {
    Path home = folder.resolve("it's \"$HOME\" %j\\ a\nb");
    Scripts.workflow(
        home,
        "echo \"$SLURMD_NODENAME $SLURM_CPUS_PER_TASK $GREETING\" >>\"$home/nodes\"\n" + HELD,
        """
        levels: [{name: a, cost: 1}, {name: b, cost: 2}, {name: "c d", cost: 4}]
        budget: {cost: 22}
        pipeline: [{use: sample, points: {a: 4, b: 3, "c d": 2}}, refine]
        executor:
          {use: slurm, parallel: 4, poll: 200ms, file-delay: 1s, cpus: 1, setup: "export GREETING='hi there'", levels: {"c d": {cpus: 2}}}
        """);
    // The first sbatch kills the engine as soon as its job exists.
    Map<String, String> deadly =
        standIn(
            "sbatch",
            "echo >>\"$home/submissions\"; $real \"$@\"; mkdir \"$home/killed\" 2>/dev/null && kill -KILL $PPID; exit 0");
    Sonde.launch(deadly, Scripts.run(home)).finish().exits(137);
    try (Sonde.Running second = Sonde.launch(deadly, Scripts.run(home))) {
      Sonde.await(
          "jobs run on both nodes",
          () ->
              Sonde.read(home.resolve("nodes"))
                      .lines()
                      .map(line -> line.substring(0, 2))
                      .distinct()
                      .count()
                  == 2);
      Sonde.await(
          "four are submitted", () -> Sonde.read(folder.resolve("submissions")).length() == 4);
      Sonde.await("the last has arrived", () -> slurm("squeue", "-h").lines().count() == 4);
      second.kill();
    }
    Sonde.write(home.resolve("go"), "");
    Sonde.launch(deadly, Scripts.run(home)).finish().ok();

    List<Map<String, String>> runs = Sonde.runs(home.resolve("study"));
    assertThat(runs)
        .hasSizeGreaterThan(9)
        .allSatisfy(run -> assertThat(run).containsEntry("y", run.get("x")));
    assertThat(Scripts.calls(home)).hasSameSizeAs(runs).doesNotHaveDuplicates();
    assertThat(Sonde.read(folder.resolve("submissions"))).hasSize(runs.size());
    assertThat(Sonde.read(home.resolve("nodes"))).contains(" 1 hi there", " 2 hi there");
  }

  @Test
  void throughItsPlainCommandsKillsOfTheEngineLoseAndRepeatNoRun() {
    Kills.assertEachRunIsMadeOnce(
        folder.resolve("it's \"$HOME\" a"),
        environment,
        "sbatch, --no-requeue, '{{script}}'",
        """
        status: [squeue, -h, -t, all, -o, "%T", -j, "{{job}}"], cancel: [scancel, "{{job}}"], \
        active: PENDING|CONFIGURING|RUNNING|COMPLETING|SUSPENDED, gone: COMPLETED|FAILED|Invalid job id, \
        killed: CANCELLED|TIMEOUT|OUT_OF_MEMORY, lost: NODE_FAIL|PREEMPTED""");
  }

  @Test
  void aBuiltInSimulatorGivesTheSameValuesAsLocally() {
    String workflow =
        "inputs: {x: [0, 1]}\nsimulator: {use: expression, outputs: {y: exp(x)}, noise-sd: 0.1}\n"
            + Scripts.sample(2);
    Path local = Sonde.study(folder.resolve("local"), workflow);
    Sonde.write(folder.resolve("study.yaml"), workflow + SLURM);
    Sonde.launch(environment, Scripts.run(folder)).finish().ok();
    assertThat(Sonde.timelessRuns(folder.resolve("study"))).isEqualTo(Sonde.timelessRuns(local));
  }

  @Test
  void aCancelledJobFailsALostNodeIsRetriedAndAControllerRestartChangesNothing() {
    Scripts.workflow(
        folder,
        "echo \"$SLURM_JOB_ID $SLURMD_NODENAME\" >\"$home/job$run\"\n" + HELD,
        SLURM.replace("}", ", cpus: 2}") + Scripts.sample(3));
    try (Sonde.Running engine = Sonde.launch(environment, Scripts.run(folder))) {
      Sonde.await("two jobs run", () -> job(1).size() == 2 && job(2).size() == 2);
      Sonde.await(
          "the third says why it waits",
          () -> status().contains("run 3 waiting: PENDING (Resources)"));
      slurm("scancel", job(1).get(0));
      Sonde.await("the cancelled run has failed", () -> status().contains("run 1 failed"));
      String node = job(2).get(1);
      slurm("scontrol", "update", "NodeName=" + node, "State=DOWN", "Reason=test");
      Sonde.await("the lost run is noticed", () -> Sonde.read(engine.err()).contains("NODE_FAIL"));
      // This fails if the node has already come back by itself.
      Sonde.start(environment, "scontrol", "update", "NodeName=" + node, "State=RESUME").finish();

      String controller = Sonde.read(cluster.resolve("run/slurmctld.pid"));
      ProcessHandle.of(Long.parseLong(controller.strip())).orElseThrow().destroy();
      Sonde.await("the controller is down", () -> !Scripts.isAlive(controller));
      Sonde.write(folder.resolve("go"), "");
      slurm("/usr/sbin/slurmctld", "-f", cluster.resolve("slurm.conf"));
      engine.finish().ok();
    }
    List<Map<String, String>> runs = Sonde.runs(folder.resolve("study"));
    assertThat(runs)
        .extracting(run -> run.get("_status") + run.get("_cost"))
        .containsExactly("failed1", "ok1", "ok1");
    assertThat(runs.get(0).get("_message")).contains("CANCELLED");
    assertThat(Scripts.calls(folder)).containsExactlyInAnyOrder("1", "2", "2", "3");
  }

  @Test
  void aRejectedJobAndAFailedSetUpStopTheStudyFreeOfCharge() {
    Scripts.workflow(folder, "echo \"y = $x\"", SLURM + Scripts.sample(1));
    assertThat(
            Sonde.launch(environment, Scripts.run(folder, "--set", "executor.partition=nowhere"))
                .finish()
                .exits(1)
                .err())
        .contains("sbatch rejected", "nowhere");
    assertThat(
            Sonde.launch(
                    environment, Scripts.run(folder, "--set", "executor.setup=no-such-module load"))
                .finish()
                .exits(1)
                .err())
        .contains("before the simulator started", "no-such-module: command not found");
    assertThat(Sonde.summary(folder.resolve("study")).number("cost")).isZero();
    assertThat(Scripts.calls(folder)).isEmpty();
  }

  @Test
  void anImpossibleJobSaysWhyAndCancelEndsOnlyThisStudysJobs() {
    String other =
        slurm(
                "sbatch",
                "--parsable",
                "--hold",
                "--output=/dev/null",
                "--job-name=sonde-1-0000000000000000",
                "--wrap=true")
            .strip();
    Scripts.workflow(folder, "echo \"y = $x\"", SLURM + Scripts.sample(2));
    try (Sonde.Running engine =
        Sonde.launch(environment, Scripts.run(folder, "--set", "executor.time=2h"))) {
      Sonde.await(
          "both say why they wait",
          () -> status().matches("(?s)(.*PartitionTimeLimit\\), and it cannot start){2}.*"));
      assertThat(Sonde.launch(environment, "cancel", folder.resolve("study")).finish().ok().err())
          .contains("Cancelled 2 jobs");
      engine.finish().exits(130);
    }
    assertThat(slurm("squeue", "-h", "-t", "PENDING", "-o", "%i").strip()).isEqualTo(other);
    slurm("scancel", other);
    Sonde.run(Scripts.run(folder, "--set", "executor=local")).ok();
    assertThat(Scripts.calls(folder)).containsExactly("1", "2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWrapperThatOutlivesItsPreemptedSolverIsRunAgain(boolean forgotten) {
    Scripts.workflow(
        folder,
        """
        if mkdir "$home/once"; then
          echo "y = 999"; srun sh -c 'touch "$0/solving"; sleep 200' "$home"; exit 0
        fi
        echo "y = $x"
        """,
        SLURM.replace("}", ", partition: spare, cpus: 2}") + Scripts.sample(1));
    try (Sonde.Running engine = Sonde.launch(environment, Scripts.run(folder))) {
      Sonde.await("the solver runs", () -> Files.exists(folder.resolve("solving")));
      if (forgotten) {
        engine.kill();
      }
      slurm("srun", "--nodelist=n1", "--cpus-per-task=2", "true");
      Sonde.Running last = forgotten ? Sonde.launch(forgetful(), Scripts.run(folder)) : engine;
      assertThat(last.finish().ok().err()).contains("starts again", "PREEMPTED");
    }
    assertThat(Sonde.runs(folder.resolve("study")))
        .singleElement()
        .satisfies(run -> assertThat(run).containsEntry("y", run.get("x")));
  }

  @Test
  void aJobThatSlurmKilledAndForgotIsNeitherRepeatedNorRevivedByCancel() {
    Path home = folder.resolve("100%j");
    Scripts.workflow(
        home,
        """
        echo "y = $x"; trap 'exit 0' TERM
        [ "$run" = 2 ] || { echo "$SLURM_JOB_ID n" >"$home/../job1"; sleep 200; }
        exit 0
        """,
        SLURM.replace("parallel: 4", "parallel: 1") + Scripts.sample(2));
    try (Sonde.Running engine = Sonde.launch(environment, Scripts.run(home))) {
      Sonde.await("the job runs", () -> job(1).size() == 2);
      engine.kill();
    }
    slurm("scancel", job(1).get(0));
    Sonde.await("it has gone", () -> slurm("squeue", "-h").isBlank());
    Map<String, String> forgetful = forgetful();
    Sonde.launch(forgetful, "cancel", home.resolve("study")).finish().ok();
    Sonde.launch(forgetful, Scripts.run(home)).finish().ok();
    assertThat(Sonde.runs(home.resolve("study")).get(0).get("_message"))
        .startsWith("its Slurm job ended as CANCELLED");
    assertThat(Scripts.calls(home)).containsExactly("1", "2");
  }

  /** Limits on submission need an accounting database, so a stand-in refuses the first tries. */
  @Test
  void anEngineInsideAJobWaitsOutALimitAndItsJobsCanUseSrun() {
    Scripts.workflow(
        folder, "srun echo \"y = $x\"", SLURM.replace("}", ", memory: 100M}") + Scripts.sample(1));
    Map<String, String> limited =
        standIn(
            "sbatch",
            """
            [ -e "$home/room" ] && exec $real "$@"
            echo 'sbatch: error: AssocMaxSubmitJobLimit' >&2; exit 1
            """);
    Object[] command =
        Stream.concat(
                Stream.of("salloc", "--mem-per-cpu=100M", Sonde.HOME.resolve("bin/sonde")),
                Stream.of(Scripts.run(folder)))
            .toArray();
    try (Sonde.Running engine = Sonde.start(limited, command)) {
      Sonde.await("status says why", () -> status().contains("AssocMaxSubmitJobLimit"));
      Sonde.write(folder.resolve("room"), "");
      engine.finish().ok();
    }
    assertThat(Sonde.runs(folder.resolve("study")).get(0)).containsEntry("_status", "ok");
  }

  /** An environment in which the jobs so far seem to have passed MinJobAge. */
  private Map<String, String> forgetful() {
    Sonde.write(folder.resolve("forgotten"), slurm("squeue", "-h", "-t", "all", "-o", "%j"));
    return standIn("squeue", "$real \"$@\" | grep -vFf \"$home/forgotten\"; exit 0");
  }

  private String status() {
    return Sonde.run("status", folder.resolve("study")).out();
  }

  /** A run's job id and node. */
  private List<String> job(int run) {
    return List.of(Sonde.read(folder.resolve("job" + run)).strip().split(" "));
  }

  /** An environment in which a command is a script, which sees the true one as $real. */
  private Map<String, String> standIn(String command, String script) {
    String real =
        Sonde.start(Map.of(), "sh", "-c", "command -v " + command).finish().ok().out().strip();
    Sonde.write(
            folder.resolve("bin/" + command),
            "#!/bin/sh\nhome=" + folder + " real=" + real + "\n" + script)
        .toFile()
        .setExecutable(true);
    Map<String, String> changed = new HashMap<>(environment);
    changed.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    return changed;
  }

  private static String slurm(Object... command) {
    return Sonde.start(environment, command).finish().ok().out();
  }
}
