package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Engines that are killed, interrupted, doubled or out of disk. */
class CrashIT {
  @TempDir Path folder;

  private Path study() {
    return folder.resolve("study");
  }

  /** Starts five runs on three workers, each of which waits for its own file or for "go". */
  private Sonde.Running startAndHold() {
    Scripts.workflow(
        folder,
        """
        echo $$ >"$home/pid$run"
        until [ -e "$home/go" ] || [ -e "$home/go$run" ] || [ ! -d "$home" ]; do sleep 0.05; done
        echo "y = $x"
        """,
        Scripts.sample(5) + "executor: {parallel: 3}");
    Sonde.Running engine = Sonde.launch(Map.of(), Scripts.run(folder));
    Sonde.await(
        "three runs are under way",
        () -> IntStream.rangeClosed(1, 3).noneMatch(run -> pid(run).isEmpty()));
    return engine;
  }

  private String pid(int run) {
    return Sonde.read(folder.resolve("pid" + run)).strip();
  }

  @Test
  void afterAKillItCollectsReattachesAndRepeatsOnlyWhatWasLost() {
    try (Sonde.Running first = startAndHold()) {
      assertThat(Sonde.run(Scripts.run(folder)).exits(2).err())
          .contains("already running", "process " + first.process().pid());
      assertThat(Sonde.run("status", study()).ok().out())
          .contains("running", "5 pending", "run 3 started");
    }
    assertThat(Sonde.run("status", study()).ok().out()).contains("interrupted");
    Sonde.write(folder.resolve("go1"), "");
    Sonde.await(
        "run 1 ends with no engine", () -> Files.exists(study().resolve("runs/1/.sonde/outcome")));
    ProcessHandle supervisor =
        ProcessHandle.of(
                Long.parseLong(Sonde.read(study().resolve("runs/3/.sonde/claim")).split(" ", 2)[0]))
            .orElseThrow();
    Stream.concat(Stream.of(supervisor), supervisor.descendants())
        .toList()
        .forEach(ProcessHandle::destroyForcibly);

    try (Sonde.Running second = Sonde.launch(Map.of(), Scripts.run(folder))) {
      Sonde.await(
          "the lost run starts again",
          () -> Collections.frequency(Scripts.calls(folder), "3") == 2);
      Sonde.write(folder.resolve("go"), "");
      assertThat(second.finish().ok().err()).contains("run 3 starts again, free of charge");
    }
    assertThat(Scripts.calls(folder)).containsExactlyInAnyOrder("1", "2", "3", "3", "4", "5");
    assertThat(Sonde.runs(study()))
        .hasSize(5)
        .allSatisfy(
            run -> assertThat(run).containsEntry("_cost", "1").containsEntry("y", run.get("x")));
  }

  @Test
  void ctrlCSaysHowToContinueAndLosesNothing() {
    try (Sonde.Running engine = startAndHold()) {
      // SIGTERM takes the same path; a build that runs in the background passes on SIGINT as
      // ignored.
      engine.process().destroy();
      assertThat(engine.finish().exits(130).err())
          .contains("to continue")
          .doesNotContain("Exception");
    }
    assertThat(Sonde.summary(study()).text("status")).isEqualTo("interrupted");
    Sonde.write(folder.resolve("go"), "");
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Scripts.calls(folder)).containsExactlyInAnyOrder("1", "2", "3", "4", "5");
  }

  @Test
  void cancelStopsTheEngineAndItsRuns() {
    try (Sonde.Running engine = startAndHold()) {
      assertThat(Sonde.run("cancel", study()).ok().err()).contains("Cancelled 3 jobs");
      engine.finish().exits(130);
    }
    assertThat(List.of(pid(1), pid(2), pid(3))).noneMatch(Scripts::isAlive);
    Sonde.write(folder.resolve("go"), "");
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Sonde.summary(study()).number("cost")).isEqualTo(5);
  }

  @Test
  void aCutJournalLosesNoFinishedRunAndADamagedOneIsLeftAlone() {
    Scripts.workflow(folder, "echo \"y = $x\"", Scripts.sample(4));
    Sonde.run(Scripts.run(folder)).ok();
    Path journal = study().resolve("journal.jsonl");
    String whole = Sonde.read(journal);
    Sonde.write(journal, whole.substring(0, whole.lastIndexOf("\"ended\"") + 20));
    assertThat(Sonde.run(Scripts.run(folder, "--quiet")).ok().err())
        .contains("dropped its last line");
    assertThat(Sonde.runs(study())).hasSize(4);
    assertThat(Scripts.calls(folder)).hasSize(4);

    String damaged = whole.replaceFirst("\"step\":0", "\"step\":1");
    Sonde.write(journal, damaged);
    assertThat(Sonde.run(Scripts.run(folder)).exits(2).err()).contains("line 4 is damaged");
    assertThat(journal).hasContent(damaged);
  }

  @Test
  void aJournalThatCannotGrowStopsTheStudyCleanly() {
    Scripts.workflow(folder, "echo \"y = $x\"", Scripts.sample(40));

    Object[] limited =
        Stream.concat(
                Stream.of(
                    "bash",
                    "-c",
                    "ulimit -f 8; exec \"$@\"",
                    "bash",
                    Sonde.HOME.resolve("bin/sonde")),
                Stream.of(Scripts.run(folder)))
            .toArray();
    Sonde.launch(Map.of(), "--version").finish().ok();
    assertThat(Sonde.start(Map.of("SONDE_ALGEBRA", "ojalgo"), limited).finish().exits(1).err())
        .contains("cannot write", "journal.jsonl", "repeat the command to continue")
        .doesNotContain("\tat ");
    assertThat(Scripts.calls(folder)).hasSizeBetween(1, 39);
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Scripts.calls(folder)).hasSize(40).doesNotHaveDuplicates();
  }

  /** A folder in the file's place stands for any error in reading it, whoever runs the test. */
  @ParameterizedTest
  @ValueSource(strings = {"ticket", "outcome"})
  void aJobsFileThatCannotBeReadStopsTheStudyAndRepeatsNothing(String name) throws IOException {
    Scripts.workflow(folder, "echo \"y = $x\"", Scripts.sample(2));
    Sonde.run(Scripts.run(folder)).ok();
    Path journal = study().resolve("journal.jsonl");
    String whole = Sonde.read(journal);
    Sonde.write(journal, whole.substring(0, whole.lastIndexOf("\"ended\"")));
    Path file = study().resolve("runs/2/.sonde").resolve(name);
    Path kept = Files.move(file, folder.resolve(name));
    Files.createDirectory(file);

    assertThat(Sonde.run(Scripts.run(folder)).exits(1).err()).contains("cannot read " + file);

    Files.move(kept, file, StandardCopyOption.REPLACE_EXISTING);
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Scripts.calls(folder)).containsExactly("1", "2");
    assertThat(Sonde.runs(study())).hasSize(2);
  }

  @Test
  void anEngineOnAnotherHostCountsAsRunningOnlyWhileItGivesSignsOfLife() {
    startAndHold().close();
    Path owner = study().resolve(".owner");
    String remote = Sonde.read(owner).replaceFirst("\"host\":\"[^\"]*", "\"host\":\"far-away");

    Sonde.write(owner, remote);
    assertThat(Sonde.run("status", study()).ok().out())
        .contains(": running", "on far-away", "last sign of life");

    long anHourAgo = System.currentTimeMillis() - 3_600_000;
    Sonde.write(owner, remote.replaceFirst("\"seen\":\\d+", "\"seen\":" + anHourAgo));
    assertThat(Sonde.run("status", study()).ok().out())
        .contains(": interrupted", "on far-away", "last sign of life 60", "probably gone");
  }

  @Test
  void readingCommandsWriteNothingSoAReadOnlyCopyWorks() throws IOException {
    Scripts.workflow(folder, "echo \"y = $x\"", Scripts.sample(4));
    Sonde.run(Scripts.run(folder)).ok();
    Files.delete(study().resolve(".lock"));
    Sonde.start(Map.of(), "chmod", "-R", "a-w", study()).finish().ok();
    String before = Sonde.start(Map.of(), "ls", "-lAR", "--full-time", study()).finish().out();
    assertThat(Sonde.run("status", study()).ok().out()).contains("done", "4 ok");
    assertThat(Sonde.run("predict", study(), "--at", study().resolve("runs.csv")).ok().table())
        .hasSize(4);
    assertThat(Sonde.start(Map.of(), "ls", "-lAR", "--full-time", study()).finish().out())
        .isEqualTo(before);
    Sonde.start(Map.of(), "chmod", "-R", "u+w", study()).finish().ok();
  }
}
