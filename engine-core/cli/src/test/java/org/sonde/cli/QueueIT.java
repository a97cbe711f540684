package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real task-spooler on a socket of its own. {@link SlurmIT} has the second system. */
class QueueIT {
  private static final String FOLLOW =
      """
      status: [TSP, -s, "{{job}}"], active: queued|running, gone: finished|cannot be stated, \
      cancel: [TSP, -k, "{{job}}"]""";
  private static final String QUICK = ", poll: 50ms, file-delay: 500ms";
  private static final String SUBMIT = "submit: [TSP, sh, '{{script}}'], ";
  private static final String HELD = Scripts.waitFor("go") + "\necho \"y = $x\"";

  @TempDir Path folder;
  private Path tsp;
  private Path home;

  @BeforeAll
  static void needsTaskSpooler() {
    Sonde.require("tsp");
  }

  @BeforeEach
  void wrapTaskSpooler() {
    home = folder.resolve("it's \"$HOME\" `a`\\ b\nc");
    tsp =
        Sonde.write(
            folder.resolve("tsp"),
            """
            #!/bin/sh
            export TMPDIR=${0%/*} TS_SOCKET=${0%/*}/socket TS_SLOTS=2
            echo "$*" >>"$TMPDIR/asked"
            [ ! -e "$TMPDIR/down" ] || { echo out of order >&2; exit 1; }
            exec tsp "$@"
            """);
    tsp.toFile().setExecutable(true);
  }

  @AfterEach
  void stopTaskSpooler() {
    folder.resolve("down").toFile().delete();
    tsp("-K");
  }

  @Test
  void itKeepsTheExecutorsContract() throws Throwable {
    ContractsIT.assertExecutorKeepsIt("queue", own("{" + SUBMIT + FOLLOW + QUICK + "}"), folder);
  }

  @Test
  void killsOfTheEngineLoseAndRepeatNoRun() {
    Kills.assertEachRunIsMadeOnce(home, Map.of(), own("TSP, sh, '{{script}}'"), own(FOLLOW));
  }

  @Test
  void levelsHaveTheirOwnCommandsAndAnIdOrAnInputStaysText() {
    Sonde.write(home.resolve("model.sh"), "printf %s \"$1 $WAY $WORD\" >seen; echo 1");
    Path study =
        Sonde.study(
            home,
            own(
                """
                inputs: {x: [0, 1]}
                simulator:
                  use: process
                  command: [sh, model.sh, "{{text}}"]
                  parameters: {text: "$(exit 1); '"}
                  outputs: {y: {}}
                levels: [{name: a, cost: 1}, {name: b, cost: 2}]
                pipeline: [{use: sample, points: {a: 2, b: 1}}]
                executor:
                  use: queue
                  poll: 50ms
                  submit: [sh, -c, 'echo "<$(WAY=short TSP sh {{script}}) \\`exit\\`; *>"']
                  id: <(.*)>
                  status: [sh, -c, 'id={{job}}; [ "${id#* }" = "\\`exit\\`; *" ] && TSP -s ${id%% *}']
                  active: queued|running
                  gone: finished
                  cancel: [TSP, -k, "{{job}}"]
                  file-delay: 20s
                  setup: export WORD=one
                  levels:
                    b: {submit: [sh, -c, 'echo "<$(WAY=long TSP sh {{script}}) \\`exit\\`; *>"']}
                """));
    assertThat(Sonde.runs(study))
        .extracting(
            run ->
                run.get("_level") + Sonde.read(study.resolve("runs/" + run.get("_run") + "/seen")))
        .containsExactlyInAnyOrder(
            "a$(exit 1); ' short one", "a$(exit 1); ' short one", "b$(exit 1); ' long one");
  }

  @Test
  void anOutageAndASchedulerThatForgetsItsRunningJobsRepeatNothing() {
    workflow(Scripts.waitFor("go$run") + "\necho \"y = $x\"", 2, 3);
    try (Sonde.Running engine = Sonde.launch(Map.of(), Scripts.run(home))) {
      Sonde.await("two jobs run", () -> Scripts.calls(home).size() == 2);
      Sonde.write(folder.resolve("down"), "");
      Sonde.await("status says so", () -> status().contains("out of order"));
      Sonde.write(home.resolve("go1"), "");
      Sonde.await("a submission is put off", () -> status().contains("no room"));
      Sonde.start(Map.of("TS_SOCKET", folder.resolve("socket").toString()), "tsp", "-K")
          .finish()
          .ok();

      folder.resolve("down").toFile().delete();
      Sonde.write(home.resolve("go3"), "");
      long before = asked();
      Sonde.await("the forgotten job outlasts the file delay", () -> asked() > before + 25);
      Sonde.write(home.resolve("go2"), "");
      engine.finish().ok();
    }
    assertThat(statuses()).containsExactly("ok", "ok", "ok");
    assertThat(Scripts.calls(home)).containsExactlyInAnyOrder("1", "2", "3");
  }

  @Test
  void aJobThatSomeoneEndsFailsAndCancelEndsOnlyThisStudysJobs() {
    String other = tsp("sh", "-c", "home=$0; " + Scripts.waitFor("never"), folder).strip();
    workflow("echo $$ >\"$home/pid$run\"; trap 'exit 0' TERM\necho \"y = $x\"\n" + HELD, 3, 3);
    try (Sonde.Running engine = Sonde.launch(Map.of(), Scripts.run(home))) {
      Sonde.await("the first job runs", () -> !Sonde.read(home.resolve("pid1")).isEmpty());
      tsp("-k", "1");
      Sonde.await("its run has failed", () -> status().contains("run 1 failed"));
      Sonde.await("the third waits", () -> status().contains("job 3: queued"));
      Sonde.await("the second runs", () -> !Sonde.read(home.resolve("pid2")).isEmpty());
      assertThat(Sonde.run("cancel", home.resolve("study")).ok().err())
          .contains("Cancelled 2 jobs");
      engine.finish().exits(130);
    }
    assertThat(Scripts.isAlive(Sonde.read(home.resolve("pid2")))).isFalse();
    assertThat(tsp("-s", other)).contains("running");
    Sonde.write(home.resolve("go"), "");
    Sonde.run(Scripts.run(home)).ok();
    assertThat(statuses()).containsExactly("failed", "ok", "ok");
    assertThat(Scripts.calls(home)).containsExactly("1", "2", "2", "3");
  }

  @Test
  void aJobIsStillFollowedAfterTheWorkflowNamesAnotherExecutor() {
    workflow(HELD, 1, 2);
    try (Sonde.Running engine = Sonde.launch(Map.of(), Scripts.run(home))) {
      Sonde.await("the job runs", () -> Files.exists(home.resolve("calls")));
      engine.kill();
    }
    Sonde.write(home.resolve("go"), "");
    Sonde.run(Scripts.run(home, "--set", "executor=local")).ok();
    assertThat(Scripts.calls(home)).containsExactly("1", "2");
    assertThat(tsp("-l").lines().filter(line -> line.contains("finished"))).hasSize(1);
  }

  private void workflow(String script, int parallel, int points) {
    Scripts.workflow(
        home,
        script,
        own("executor: {use: queue, parallel: " + parallel + ", " + SUBMIT + FOLLOW + QUICK + "}\n")
            + Scripts.sample(points));
  }

  /** How often Sonde has asked about the second job. */
  private long asked() {
    return Sonde.read(folder.resolve("asked")).lines().filter("-s 1"::equals).count();
  }

  private List<String> statuses() {
    return Sonde.runs(home.resolve("study")).stream().map(run -> run.get("_status")).toList();
  }

  private String status() {
    return Sonde.run("status", home.resolve("study")).out();
  }

  private String own(String yaml) {
    return yaml.replace("TSP", tsp.toString());
  }

  private String tsp(Object... arguments) {
    Object[] command = new Object[arguments.length + 1];
    command[0] = tsp;
    System.arraycopy(arguments, 0, command, 1, arguments.length);
    return Sonde.start(Map.of(), command).finish().ok().out();
  }
}
