package org.sonde.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.api.simulation.RunFailure;
import org.sonde.engine.table.FileReadings;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class LogSearchTest {
  @TempDir Path folder;

  @Test
  void findsEachMatchOnceAcrossWindows() throws IOException, RunFailure {
    RandomGenerator random = new SplittableRandom(5);
    StringBuilder log = new StringBuilder();
    List<String> expected = new ArrayList<>();
    while (log.length() < 3_500_000) {
      expected.add(Long.toString(random.nextLong()));
      log.append("xy = 0\n".repeat(random.nextInt(3)))
          .append("y = ")
          .append(expected.get(expected.size() - 1))
          .append("\r\n");
    }
    List<String> found = new ArrayList<>();
    search("^y = (\\S+)$").captures(Files.writeString(folder.resolve("log"), log), found::add);
    assertThat(found.equals(expected)).isTrue();
  }

  @Test
  void givesUpOnAPatternThatBacktracksWithoutEnd() throws IOException {
    Path log = Files.writeString(folder.resolve("log"), "a".repeat(200_000));
    assertThatThrownBy(() -> search("(a|b)*c").first(log))
        .isInstanceOf(RunFailure.class)
        .hasMessageContaining("backtracks");
  }

  @Test
  void templatesFillOnceAndFormatNumbers() {
    assertThat(
            new Template("{{ a }} {{{b}}} \\{{a}} {{1,2},{3}} [{{b:8.3f}}] [{{b:3d}}]")
                .fill(Map.of("a", "$1 {{b}}", "b", "2.25")))
        .isEqualTo("$1 {{b}} {2.25} {{a}} {{1,2},{3}} [   2.250] [  2]");
  }

  private static LogSearch search(String regex) {
    return new LogSearch(regex, "pattern", new FileReadings(), new RecordingSetup(Problems.box(1)));
  }
}
