package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Kills the engine of a study on the {@code queue} executor, {@code -Dsonde.kills} times. */
final class Kills {
  private static final int COUNT = Integer.getInteger("sonde.kills", 3);

  /** Submits for real. If a trap is set, it stalls at that point until the engine is dead. */
  private static final String SUBMIT =
      """
      home=$(dirname "$0")
      stall() {
        rm "$home/trap-$1" 2>/dev/null || return
        : >"$home/stalled"
        while [ -e "$home/stalled" ]; do sleep 0.05; done
      }
      stall before && exit 1
      reply=$("$@") || exit
      stall lost && exit 1
      stall late
      echo "$reply"
      """;

  private Kills() {}

  /**
   * The kills come in turn before the id arrives, with the id lost for good, at a random moment,
   * and before the scheduler has the job.
   *
   * @param submit the words of the command, as YAML
   * @param rest the executor's other options
   */
  static void assertEachRunIsMadeOnce(
      Path home, Map<String, String> environment, String submit, String rest) {
    int points = COUNT + 2;
    Sonde.write(home.resolve("submit.sh"), SUBMIT);
    Scripts.workflow(
        home,
        Scripts.waitFor("go$run") + "\necho \"y = $x\"",
        "executor: {use: queue, parallel: 2, poll: 100ms, file-delay: 1s, submit: [sh, submit.sh, %s], %s}\n"
                .formatted(submit, rest)
            + Scripts.sample(points));
    Random random = new Random(COUNT);
    for (int kill = 0; kill < COUNT; kill++) {
      String trap = new String[] {"late", "lost", "", "before"}[kill % 4];
      Sonde.write(home.resolve("trap-" + trap), "");
      Sonde.write(home.resolve("go" + (kill + 1)), "");
      try (Sonde.Running engine = Sonde.launch(environment, Scripts.run(home))) {
        if (trap.isEmpty()) {
          LockSupport.parkNanos(random.nextLong(300_000_000, 2_000_000_000));
        } else {
          Sonde.await(
              "a submission stalls",
              () -> Files.exists(home.resolve("stalled")) || !engine.process().isAlive());
        }
        assertThat(engine.process().isAlive())
            .as("alive, after %s", Sonde.read(engine.err()))
            .isTrue();
      }
      home.resolve("stalled").toFile().delete();
    }
    IntStream.rangeClosed(1, points).forEach(run -> Sonde.write(home.resolve("go" + run), ""));
    Sonde.launch(environment, Scripts.run(home)).finish().ok();
    assertThat(Sonde.runs(home.resolve("study")))
        .hasSize(points)
        .allSatisfy(
            run -> assertThat(run).containsEntry("y", run.get("x")).containsEntry("_cost", "1"));
    assertThat(Scripts.calls(home)).hasSize(points).doesNotHaveDuplicates();
    assertThat(home.resolve("study/attempts/1.1"))
        .as("a second try after a late id")
        .doesNotExist();
  }
}
