package org.sonde.multilevel.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Planner;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

/** Costs such as 0.1 are not exact in binary, and must behave as their multiples of ten do. */
class DecimalCostsTest {
  /** A first decision on two levels, where a run at each has a given score. */
  private record Fixed(Problem problem, double cheapScore, List<Run> runs) implements Choice {

    @Override
    public Map<String, Posterior> posteriors() {
      return Map.of();
    }

    @Override
    public double cost(int level) {
      return problem.levels().get(level).cost().orElseThrow();
    }

    @Override
    public double remainingCost() {
      return problem.budget().cost().orElseThrow();
    }

    @Override
    public boolean affords(int... levels) {
      return true;
    }

    @Override
    public Optional<Pick> best(int level) {
      return Optional.of(new Pick(new double[1], level == 0 ? cheapScore : 1));
    }

    @Override
    public Optional<Pick> best(int level, Score score) {
      return best(level);
    }

    @Override
    public RandomGenerator random() {
      return new SplittableRandom(1);
    }
  }

  private static Problem costing(double cheap, double top, double budget) {
    Problem base = Problems.box(1, cheap, top);
    Budget limit = new Budget(Optional.empty(), Optional.of(budget), Optional.empty());
    return new Problem(base.domain(), base.outputs(), base.levels(), base.goal(), limit);
  }

  @ParameterizedTest
  @CsvSource({
    // A useless cheap level gets only what no top-level run could use.
    "1, 10, 50, 1e-9, 1",
    "0.01, 0.1, 0.5, 1e-9, 1",
    "1, 10, 51, 1e-9, 0",
    "0.1, 1, 5.1, 1e-9, 0",
    // A level that is six times cheaper needs only a third of the top level's score.
    "1, 6, 24, 0.5, 0",
    "0.1, 0.6, 2.4, 0.5, 0",
    "1, 5, 20, 0.5, 1"
  })
  void gainPerCostChoosesTheSameLevel(
      double cheap, double top, double budget, double cheapScore, int level) {
    Goal.Objective least = new Goal.Objective("y", false);
    Problem problem =
        costing(cheap, top, budget).with(Goal.of("y", List.of(least), List.of(), List.of()));
    Allocator allocator =
        new GainPerCost().create(new GainPerCost.Options(0.4), new RecordingSetup(problem));
    assertThat(allocator.next(new Fixed(problem, cheapScore, List.of())))
        .extracting(Site::level)
        .containsExactly(level);
  }

  @ParameterizedTest
  @CsvSource({"5, 0.3, 1", "5, 0.5, 0", "50, 0.25, 0", "50, 0.2, 1"})
  void anEmulationGivesUpATopLevelRunForTheMeanGainOfTheCheapOnes(
      int cheapRuns, double cheapScore, int level) {
    Problem problem = costing(1, 5, 500);
    Run free =
        new Run(
            1,
            0,
            Run.Purpose.IMPORTED,
            new Site(new double[] {0.5}, 0),
            new double[] {0.5},
            Run.Status.OK,
            Map.of("y", 1.0),
            0,
            0,
            "");
    Allocator allocator =
        new GainPerCost().create(new GainPerCost.Options(0.4), new RecordingSetup(problem));

    assertThat(allocator.next(new Fixed(problem, cheapScore, Collections.nCopies(cheapRuns, free))))
        .extracting(Site::level)
        .containsExactly(level);
  }

  @Test
  void aBudgetThatJustPaysForTheLeastPlanGetsIt() {
    Planned.Options options = new Planned.Options(1, Optional.empty(), Optional.of(List.of(2.5)));
    Planner plan =
        (Planner) new Planned().create(options, new RecordingSetup(costing(0.1, 0.2, 0.6)));
    assertThat(plan.runs()).containsExactly(2, 2);
  }
}
