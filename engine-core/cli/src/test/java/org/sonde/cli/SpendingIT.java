package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.text.Tree;

/** Parallel runs, failures, retries and measured budgets, on real processes. */
class SpendingIT {
  private static final String WAVE =
      "awk -v x=\"$x\" 'BEGIN { printf \"y = %.15g\\n\", sin(9 * x) }'";

  @TempDir Path folder;

  @Test
  @Timeout(120)
  void aSlowRunHoldsUpOnlyItsOwnSlot() {
    Scripts.workflow(
        folder,
        "[ \"$run\" != 16 ] || touch \"$home/last\"\n[ \"$run\" != 6 ] || "
            + Scripts.waitFor("last")
            + "\n"
            + WAVE,
        "executor: {parallel: 4}\nbudget: {runs: 16}\npipeline: [{use: sample, points: 5}, refine]");
    Sonde.run(Scripts.run(folder)).ok();
    double[] xs =
        Arrays.stream(Sonde.column(Sonde.runs(folder.resolve("study")), "x")).sorted().toArray();
    assertThat(xs).hasSize(16);
    assertThat(IntStream.range(1, 16).mapToDouble(i -> xs[i] - xs[i - 1]).min().orElseThrow())
        .as("the closest pair")
        .isGreaterThan(0.003);
  }

  @Test
  void aBatchStartsOnlyWhenTheOneBeforeHasEnded() {
    Scripts.workflow(
        folder,
        "sleep 0.$((run % 3))\n" + WAVE + "\necho \"end\" >>\"$home/calls\"",
        "executor: {parallel: 3}\nbudget: {runs: 9}\npipeline: [{use: sample, points: 3}, {use: refine, batch: 3}]");
    Sonde.run(Scripts.run(folder)).ok();
    List<String> log = Scripts.calls(folder);
    for (int run = 4; run <= 9; run++) {
      assertThat(Collections.frequency(log.subList(0, log.indexOf("" + run)), "end"))
          .isGreaterThanOrEqualTo((run - 1) / 3 * 3);
    }
    assertThat(Sonde.column(Sonde.runs(folder.resolve("study")), "x"))
        .hasSize(9)
        .doesNotHaveDuplicates();
  }

  @Test
  void proposalsLearnToAvoidWhereRunsFail() {
    Scripts.workflow(
        folder,
        "awk -v x=\"$x\" 'BEGIN { if (x > 0.8) print \"y = NaN\"; else if (x >= 0.1) printf \"y = %.15g\\n\", 5 + sin(9 * x) }'",
        "budget: {runs: 30}\npipeline: [{use: sample, points: 10}, refine]");
    Sonde.run(Scripts.run(folder)).ok();
    Path study = folder.resolve("study");
    List<Map<String, String>> runs = Sonde.runs(study);
    assertThat(runs)
        .hasSize(30)
        .allSatisfy(
            run -> {
              double x = Double.parseDouble(run.get("x"));
              assertThat(run.get("_status")).isEqualTo(x > 0.8 || x < 0.1 ? "failed" : "ok");
            });
    // Blind choices would lose 6 of these 20, and choices by variance alone nearly all.
    assertThat(runs.stream().skip(10).filter(run -> run.get("_status").equals("failed")).count())
        .isLessThan(6);
    assertThat(
            Sonde.run("predict", study, "--at", Sonde.write(folder.resolve("at.csv"), "x\n0.78\n"))
                .ok()
                .column("y_mean"))
        .containsExactly(new double[] {5 + Math.sin(9 * 0.78)}, within(0.05));
  }

  @Test
  void retriesArePaidFromTheBudget() {
    Scripts.workflow(
        folder,
        "mkdir \"$home/tried-$run\" && exit 1\n" + WAVE,
        Scripts.sample(4) + "budget: {runs: 7}\nfailures: {retries: 2}");
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Scripts.calls(folder)).containsExactly("1", "1", "2", "2", "3", "3", "4");
    assertThat(Sonde.runs(folder.resolve("study")))
        .extracting(run -> run.get("_status") + run.get("_cost"))
        .containsExactly("ok2", "ok2", "ok2", "failed1");
    assertThat(folder.resolve("study/attempts/1.1/stderr.log")).exists();
  }

  @Test
  void theFailureLimitStopsAStudyThatCanThenGoOn() {
    Scripts.workflow(
        folder,
        "[ -e \"$home/licence\" ] || { echo 'no licence' >&2; exit 1; }\n" + WAVE,
        Scripts.sample(12));
    assertThat(Sonde.run(Scripts.run(folder)).exits(1).err())
        .contains("6 of 6 runs failed", "failures.limit", "no licence");
    assertThat(Sonde.summary(folder.resolve("study")).text("status")).isEqualTo("failed");
    Sonde.write(folder.resolve("licence"), "");
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Scripts.calls(folder)).hasSize(12).doesNotHaveDuplicates();
  }

  @Test
  void aMeasuredCostIsTheRunTimeAndNoRunStartsThatWouldNotFit() {
    Scripts.workflow(
        folder,
        "sleep 0.2\n" + WAVE,
        Scripts.sample(40) + "levels: [{name: only, cost: measured}]\nbudget: {cost: 1.5}");
    Sonde.run(Scripts.run(folder)).ok();
    List<Map<String, String>> runs = Sonde.runs(folder.resolve("study"));
    double[] costs = Sonde.column(runs, "_cost");
    assertThat(costs)
        .containsExactly(Sonde.column(runs, "_seconds"))
        .hasSameSizeAs(Scripts.calls(folder));
    double beforeLast = Arrays.stream(costs, 0, costs.length - 1).sum();
    assertThat(beforeLast * costs.length / (costs.length - 1))
        .as("what the last run was expected to bring it to")
        .isLessThanOrEqualTo(1.5);
    assertThat(Arrays.stream(costs).sum() * (costs.length + 1) / costs.length)
        .as("what one more would")
        .isGreaterThan(1.5);
  }

  @Test
  void aTimeBudgetCutsTheDesignShort() {
    Scripts.workflow(folder, "sleep 0.3\n" + WAVE, Scripts.sample(40) + "budget: {time: 2s}");
    Sonde.run(Scripts.run(folder)).ok();
    Tree summary = Sonde.summary(folder.resolve("study"));
    assertThat(summary.tree("runs").integer("ok"))
        .isBetween(1, 6)
        .isEqualTo(Scripts.calls(folder).size());
    assertThat(summary.texts("warnings"))
        .anyMatch(text -> text.contains("no longer fitted the budget"));
  }
}
