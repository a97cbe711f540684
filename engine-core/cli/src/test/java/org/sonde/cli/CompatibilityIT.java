package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The studies, emulators and plugin that each release left in {@code compatibility/} still work.
 */
class CompatibilityIT {
  private static final String STOPPED = "stopped";

  /** The last bits depend on the processor, and an ill-conditioned fit magnifies them. */
  private static final double TOLERANCE = 1e-5;

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyRelease() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path release : list(Sonde.PROJECT.resolve("compatibility"), "[0-9].*")) {
      Path copy = copy(release);
      for (Path study : list(copy.resolve("studies"), ".*")) {
        String name = study.getFileName().toString();
        tests.add(
            DynamicTest.dynamicTest(
                release.getFileName() + " " + name,
                () -> {
                  Files.deleteIfExists(copy.resolve("calls"));
                  if (name.equals(STOPPED)) {
                    finishesWithoutRepeatingARun(copy, study);
                  } else {
                    predictsAsItDid(copy, study, name);
                    continuesOnARaisedBudget(copy, study, name);
                  }
                }));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests.stream();
  }

  private static void predictsAsItDid(Path release, Path study, String name) {
    assertThat(Sonde.run("status", study).ok().out()).contains("done");
    List<Map<String, String>> stored =
        Sonde.rows(Sonde.read(release.resolve("predictions/" + name + ".csv")));
    assertThat(stored).isNotEmpty();
    for (Path source : List.of(study, study.resolve("emulator.json"))) {
      Sonde.Result now =
          Sonde.run(
                  "predict",
                  source,
                  "--at",
                  release.resolve("points.csv"),
                  "--plugins",
                  release.resolve("plugins"))
              .ok();
      for (String column : stored.get(0).keySet()) {
        assertThat(now.column(column))
            .as("%s of %s", column, source)
            .containsExactly(Sonde.column(stored, column), within(TOLERANCE));
      }
    }
  }

  private static void continuesOnARaisedBudget(Path release, Path study, String name) {
    List<Map<String, String>> before = Sonde.runs(study);
    Map<String, Object> budget = Sonde.summary(study).tree("budget").entries();
    String limit = budget.containsKey("runs") ? "runs" : "cost";
    // A sparse grid grows by whole grids.
    int raised = ((Number) budget.get(limit)).intValue() + (name.equals("polynomial") ? 15 : 2);
    Path workflow = release.resolve(name + ".yaml");
    Sonde.run("run", workflow, "--out", study).ok();
    assertThat(Sonde.runs(study)).isEqualTo(before);
    Sonde.run("run", workflow, "--out", study, "--set", "budget." + limit + "=" + raised).ok();
    assertThat(Sonde.runs(study).subList(0, before.size())).isEqualTo(before);
    assertThat(Sonde.runs(study)).hasSizeGreaterThan(before.size());
    Sonde.run("report", study).ok();
  }

  /** Its engine was killed during run 6, whose result waits in the run's folder. */
  private static void finishesWithoutRepeatingARun(Path release, Path study) {
    assertThat(Sonde.run("status", study).ok().out()).contains("1 pending");
    Sonde.run("run", release.resolve(STOPPED + ".yaml"), "--out", study).ok();
    assertThat(Sonde.read(release.resolve("calls")).lines()).containsExactly("7", "8");
    assertThat(Sonde.column(Sonde.runs(study), "_run")).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(Sonde.runs(study).get(5)).containsEntry("_status", "ok");
  }

  private Path copy(Path release) throws IOException {
    Path copy = folder.resolve(release.getFileName());
    try (Stream<Path> files = Files.walk(release)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(release.relativize(file)));
      }
    }
    return copy;
  }

  private static List<Path> list(Path parent, String names) throws IOException {
    try (Stream<Path> all = Files.list(parent)) {
      return all.filter(path -> path.getFileName().toString().matches(names)).sorted().toList();
    }
  }
}
