package org.sonde.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;
import org.sonde.engine.text.Tree;

class OwnResultsTest {
  private static final Task TASK = new Task(new Request(1, 1, Map.of("x", 0.5)), 0, 1);

  @TempDir Path study;

  /** Knows nothing of prepared files. It adds the number in its deck to that in its result. */
  private static final class Outside implements ExternalSimulator {
    @Override
    public List<String> outputs() {
      return List.of("y");
    }

    @Override
    public Launch prepare(Request request, Path folder) throws IOException {
      Files.writeString(folder.resolve("deck"), "10");
      Files.writeString(folder.resolve("result"), "1");
      return new Launch(List.of("true"), Map.of(), Optional.empty());
    }

    @Override
    public Map<String, Double> read(Path folder, int exitStatus) throws RunFailure {
      try {
        return Map.of(
            "y",
            Double.parseDouble(Files.readString(folder.resolve("deck")))
                + Double.parseDouble(Files.readString(folder.resolve("result"))));
      } catch (IOException e) {
        throw new RunFailure("missing", e);
      }
    }
  }

  @Test
  void anySimulatorMayReadItsDeckButNotOnlyPreparedFiles() throws IOException, RunFailure {
    Path folder = prepared();
    assertThatThrownBy(() -> results(folder).read(0))
        .hasMessageContainingAll("never rewritten", "result");
    Files.writeString(folder.resolve("result"), "1");
    assertThat(results(folder).read(0)).containsEntry("y", 11.0);
  }

  @Test
  void aRewriteShowsUnderAClockThatIsBehindOrWithItsTimeRestored() throws IOException {
    Path folder = prepared();
    Path result = folder.resolve("result");
    FileTime time = Files.getLastModifiedTime(result);
    Files.setLastModifiedTime(result, FileTime.fromMillis(time.toMillis() / 2000 * 2000));
    assertThat(results(folder).untouched(result)).as("with a rounded time").isTrue();
    Files.setLastModifiedTime(result, FileTime.from(Instant.now().minusSeconds(3600)));
    assertThat(results(folder).untouched(result)).isFalse();
    Files.setLastModifiedTime(Files.writeString(result, "2"), time);
    assertThat(results(folder).untouched(result)).isFalse();
  }

  @Test
  void aRunOfTheFirstReleaseIsJudgedWithoutARecord() throws IOException {
    Path folder = prepared();
    Files.delete(folder.resolve(".sonde/prepared"));
    Path result = folder.resolve("result");
    assertThat(results(folder).untouched(result)).isTrue();
    Files.setLastModifiedTime(result, FileTime.from(Instant.now().plusSeconds(5)));
    assertThat(results(folder).untouched(result)).isFalse();
    Files.setLastModifiedTime(Files.writeString(result, "2"), FileTime.fromMillis(0));
    assertThat(results(folder).untouched(result)).isFalse();
  }

  @Test
  void theTargetOfALinkKeepsItsTime() throws IOException {
    Path original = Files.writeString(study.resolve("mesh"), "1");
    FileTime time = Files.getLastModifiedTime(original);
    Path folder = Files.createDirectories(study.resolve("run/.sonde")).resolveSibling("");
    Files.createSymbolicLink(folder.resolve("soft"), original);
    Files.createLink(folder.resolve("hard"), original);
    PreparedState.record(folder);
    assertThat(Files.getLastModifiedTime(original)).isEqualTo(time);
    assertThat(PreparedState.of(folder).orElseThrow().untouched())
        .containsExactlyInAnyOrder("soft", "hard");
  }

  private Path prepared() throws IOException {
    RunFolder folder = new RunFolder(study, TASK);
    folder.prepare(TASK, new Outside(), new Tree().with("use", "local"));
    return folder.path();
  }

  private static OwnResults results(Path folder) {
    return new OwnResults(new Outside(), TASK.request(), folder);
  }
}
