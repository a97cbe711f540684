package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanIT {
  private static final String LEVELS =
      """
      inputs: {x: [0, 1]}
      simulator: {use: expression, outputs: {y: "sin(9 * x)"}}
      levels: [{name: low, cost: 1}, {name: high, cost: 6}]
      budget: {cost: 31}
      """;

  @TempDir Path folder;

  @Test
  void aPlannedStudyMakesTheRunsThatPlanPrints() {
    Path study =
        Sonde.study(
            folder,
            LEVELS
                + """
        surrogate: increments
        pipeline:
          - {use: sample, points: {low: 1, high: 1}}
          - {use: refine, allocator: {use: planned, alpha: 3, h: [1, 0.9]}}
        """);

    Sonde.Result plan = Sonde.run("plan", folder.resolve("study.yaml")).ok();

    assertThat(plan.err()).isEmpty();
    assertThat(plan.table())
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(
                        Sonde.summary(study).tree("levels").tree(row.get("level")).integer("runs"))
                    .hasToString(row.get("runs")));
    Sonde.Result usual = Sonde.run("plan", Sonde.write(folder.resolve("usual.yaml"), LEVELS)).ok();
    assertThat(usual.column("runs")).isNotEqualTo(plan.column("runs"));
    assertThat(usual.column("closed-form")[0] + 6 * usual.column("closed-form")[1])
        .isCloseTo(31, within(1e-9));
    assertThat(usual.err()).contains("allocator: planned");
  }

  @Test
  void oneLevelTakesTheWholeBudgetAndSeveralNeedACost() {
    Path file = Sonde.write(folder.resolve("w.yaml"), LEVELS);
    assertThat(
            Sonde.run(
                    "plan",
                    file,
                    "--set",
                    "levels=[{name: only, cost: 0.1}]",
                    "--set",
                    "budget.cost=2.3")
                .ok()
                .column("runs"))
        .containsExactly(23);
    assertThat(Sonde.run("plan", file, "--set", "budget={runs: 30}").exits(2).err())
        .contains("budget.cost");
  }
}
