package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the default for one objective achieves, and what it does not waste. */
class OptimisationIT {
  private static double best(Path study) {
    return ((Number) Sonde.summary(study).tree("best").tree("outputs").get("y")).doubleValue();
  }

  private static double distance(Map<String, String> run, Map<String, String> other) {
    return Math.hypot(
        Double.parseDouble(run.get("a")) - Double.parseDouble(other.get("a")),
        Double.parseDouble(run.get("b")) - Double.parseDouble(other.get("b")));
  }

  @Test
  void finishesANarrowValleyAndThenLooksElsewhere(@TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [0, 1], b: [0, 1]}
            simulator: {use: expression, outputs: {y: "1000*(a - 2*b + 0.3)^2 + (a + b - 0.9)^2"}}
            goal: minimize
            budget: {runs: 30}
            pipeline: [sample, refine]
            """);
    assertThat(best(study)).isLessThan(1e-8);
    List<Map<String, String>> runs = Sonde.runs(study);
    for (int i = 24; i < runs.size(); i++) {
      Map<String, String> late = runs.get(i);
      assertThat(runs.subList(0, i)).allMatch(earlier -> distance(earlier, late) > 1e-3);
    }
  }

  @Test
  void polishesASmoothMinimumThatIsNoQuadratic(@TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [-4, 5], b: [-3, 6]}
            simulator: {use: expression, outputs: {y: "30*(exp(a - b) - a + b - 1) + 9*log(1 + (a + b - 1)^2)"}}
            goal: minimize
            budget: {runs: 45}
            pipeline: [sample, refine]
            """);

    assertThat(best(study)).isLessThan(1e-9);
  }

  @Test
  void neverRunsACheapLevelBesideAnEarlierRunOfIt(@TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [0, 1], b: [0, 1]}
            simulator: {use: expression, outputs: {y: "(a - 0.3)^2 + (b - a)^4"}}
            levels:
              - {name: cheap, cost: 1, with: {outputs: {y: "(a - 0.32)^2 + (b - a)^4"}}}
              - {name: dear, cost: 8}
            goal: minimize
            budget: {cost: 120}
            pipeline: [sample, refine]
            """);
    assertThat(best(study)).isLessThan(1e-3);
    List<Map<String, String>> cheap =
        Sonde.runs(study).stream().filter(run -> run.get("_level").equals("cheap")).toList();
    for (int i = 1; i < cheap.size(); i++) {
      Map<String, String> later = cheap.get(i);
      assertThat(cheap.subList(0, i)).allMatch(earlier -> distance(earlier, later) > 1e-3);
    }
  }

  @Test
  void findsACornerOfConstraintsWithAnIntegerInBatches(@TempDir Path folder) {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {n: {range: [1, 30], integer: true}, a: [0, 4], b: [0, 4]}
            simulator:
              use: expression
              outputs: {y: "a*b - (n - 11.3)^2/50", room: "a^2 + b^2 - n", lean: "a - 2*b"}
            goal: {kind: maximize, output: y, subject-to: ["room <= 0", "lean >= 0"]}
            budget: {runs: 40}
            pipeline: [sample, {use: refine, batch: 2}]
            """);
    // With a = 2b on the circle a·b is 2n/5, and a ≤ 4 allows n up to 20.
    assertThat(best(study)).isCloseTo(8 - 8.7 * 8.7 / 50, within(1e-3));
  }
}
