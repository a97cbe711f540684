package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A place is avoided only for the outputs that the goal needs, and at the level that fails. */
class AvoidanceIT {
  /** Adds nothing to a formula, but has no value below x = 0.35. */
  private static final String HOLE = " + 0*sqrt(x - 0.35)";

  private static final String LEVELS =
      """
      inputs: {x: [0, 1]}
      simulator: {use: expression, outputs: {y: "cos(7*(x - 0.15)) - x%s"}}
      levels:
        - {name: coarse, cost: 1, with: {outputs: {y: "0.9*cos(7*(x - 0.15)) - x%s"}}}
        - {name: fine, cost: 5}
      goal: %s
      surrogate: %s
      budget: {cost: 90}
      pipeline: [{use: sample, points: {coarse: 10, fine: 3}}, {use: refine, %s}]
      """;

  private static final int SAMPLED = 13;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "emulate",
        "{kind: maximize, output: y, subject-to: [c <= 0.9]}",
        "{kind: excursion, output: y, threshold: 0.7}"
      })
  void aMissingOutputKeepsNoOtherAway(String goal) {
    List<Map<String, String>> runs =
        refined(
            """
            inputs: {x: [0, 1]}
            simulator: {use: expression, outputs: {y: "cos(7*(x - 0.15)) - x", c: x, extra: "x%s"}}
            goal: %s
            budget: {runs: 18}
            pipeline: [{use: sample, points: 6}, refine]
            """
                .formatted(HOLE, goal));
    assertThat(inHole(runs.subList(6, 18))).hasSizeGreaterThan(2);
  }

  @ParameterizedTest
  @CsvSource({
    "maximize, co-kriging, batch: 1",
    "maximize, co-kriging, batch: 3",
    "maximize, recursive-co-kriging, batch: 1",
    "emulate, co-kriging, batch: 1",
    "emulate, recursive-co-kriging, allocator: le-gratiet",
    "emulate, increments, allocator: mlasce"
  })
  void theTopLevelGoesWhereOnlyTheCheapOneFails(String goal, String surrogate, String option) {
    List<Map<String, String>> runs = refined(LEVELS.formatted("", HOLE, goal, surrogate, option));
    List<Map<String, String>> late = inHole(runs.subList(SAMPLED, runs.size()));
    assertThat(late).anyMatch(run -> run.get("_level").equals("fine"));
    assertThat(late).filteredOn(run -> run.get("_level").equals("coarse")).hasSizeLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", HOLE})
  void theTopLevelLearnsWhereItFails(String cheap) {
    List<Map<String, String>> runs =
        refined(LEVELS.formatted(HOLE, cheap, "maximize", "co-kriging", "batch: 1"));
    assertThat(inHole(runs)).filteredOn(run -> run.get("_level").equals("fine")).hasSizeLessThan(5);
  }

  @Test
  void aColumnThatATableLacksIsNoFailure() {
    Sonde.write(folder.resolve("old.csv"), "x,y\n0,0.5\n0.1,0.84\n0.2,0.74\n0.3,0.2\n");
    List<Map<String, String>> runs =
        refined(
            """
            inputs: {x: [0, 1]}
            simulator: {use: expression, outputs: {y: "cos(7*(x - 0.15)) - x", c: x}}
            goal: {kind: maximize, output: y, subject-to: [c <= 0.9]}
            data: old.csv
            budget: {runs: 8}
            pipeline: [{use: sample, points: 2}, {use: refine, acquisition: ei}]
            """);
    assertThat(inHole(runs.subList(6, 12))).hasSizeGreaterThan(2);
  }

  private List<Map<String, String>> refined(String workflow) {
    return Sonde.runs(Sonde.study(folder, workflow));
  }

  private static List<Map<String, String>> inHole(List<Map<String, String>> runs) {
    return runs.stream().filter(run -> Double.parseDouble(run.get("x")) < 0.3).toList();
  }
}
