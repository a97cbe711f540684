package org.sonde.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Request;
import org.sonde.engine.domain.InputSpace;

/** A folder in a file's place gives an error on reading, as a failing disk does. */
class UnreadableJobFilesTest {
  private static final ExternalSimulator PROGRAM =
      new ExternalSimulator() {
        @Override
        public List<String> outputs() {
          return List.of("y");
        }

        @Override
        public Launch prepare(Request request, Path folder) {
          return new Launch(List.of("true"), Map.of(), Optional.empty());
        }

        @Override
        public Map<String, Double> read(Path folder, int exitStatus) {
          return Map.of("y", 1.0);
        }
      };

  @TempDir Path study;

  private Attempt submitted(int run) throws IOException {
    Problem problem =
        new Problem(
            new InputSpace(List.of(new Input.Range("x", "", 0, 1, false, false)), List.of()),
            List.of("y"),
            List.of(new Level("only", OptionalDouble.of(1))),
            null,
            null);
    Task task = Task.of(problem, 1, run, 0, new double[] {0.5}, 1);
    RunFolder folder = new RunFolder(study, task);
    return new Attempt(task, PROGRAM, List.of("y"), folder, folder.prepare(task, PROGRAM, "queue"));
  }

  private static void spoil(Attempt attempt, String name) throws IOException {
    Path file = attempt.folder().path().resolve(".sonde").resolve(name);
    Files.deleteIfExists(file);
    Files.createDirectory(file);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOST", "KILLED"})
  void aJobIsNotGivenUpWhileItsOutcomeCannotBeRead(JobState.Phase phase) throws IOException {
    Attempt attempt = submitted(1);
    spoil(attempt, "outcome");
    assertThatThrownBy(
            () -> new Watch(attempt).judge(new JobState(phase, "NODE_FAIL"), Duration.ZERO))
        .hasMessageContaining("cannot read")
        .hasMessageContaining("outcome");
  }

  @Test
  void theOtherJobsAreStillCancelled() throws IOException {
    Attempt spoiled = submitted(1);
    Attempt sound = submitted(2);
    spoil(spoiled, "ticket");
    List<Object> cancelled = new ArrayList<>();
    Executor queue =
        (Executor)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Executor.class},
                (proxy, method, arguments) -> cancelled.addAll((List<?>) arguments[0]));

    assertThatThrownBy(
            () -> Cancellation.of(study, List.of(spoiled.task(), sound.task()), name -> queue))
        .hasMessageContaining("ticket");

    assertThat(cancelled).containsExactly(sound.ticket().job());
    assertThat(spoiled.folder().path()).exists();
  }
}
