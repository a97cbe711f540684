package org.sonde.goals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.numerics.Points;

class BasinsTest {
  private static final double[] FOUND = {-0.5, -0.4};
  private static final double[] DEEPER = {0.5, 0.45};

  private final List<Run> runs = new ArrayList<>();

  private static double wells(double[] x) {
    return -Math.exp(-9 * Points.squaredDistance(x, FOUND))
        - 1.3 * Math.exp(-9 * Points.squaredDistance(x, DEEPER));
  }

  private static double bowl(double[] x) {
    return Math.expm1(Points.squaredDistance(x, FOUND));
  }

  private static Budget budget(int runs) {
    return new Budget(Optional.of(runs), Optional.empty(), Optional.empty());
  }

  private void add(double[] point, double y, Run.Purpose purpose) {
    Site site = new Site(point, 0);
    runs.add(
        new Run(runs.size() + 1, 0, purpose, site, point, Run.Status.OK, Map.of("y", y), 2, 0, ""));
  }

  /** A design that misses the deeper well's bottom, and then runs that close in on the other. */
  private void explore(ToDoubleFunction<double[]> function) {
    for (double[] point : Cases.points(24, 3)) {
      if (Points.squaredDistance(point, DEEPER) > 0.06) {
        add(point, function.applyAsDouble(point), Run.Purpose.TRAINING);
      }
    }
    for (int i = 0; i < 6 || runs.size() % 5 == 0; i++) {
      double away = 0.1 * Math.pow(0.7, i);
      double[] point = {FOUND[0] + away * Math.cos(2.4 * i), FOUND[1] + away * Math.sin(2.4 * i)};
      add(point, function.applyAsDouble(point), Run.Purpose.TRAINING);
    }
  }

  private Basins basins(int budget) {
    Problem plain = Cases.problem(Goal.Kind.MINIMIZE);
    Problem problem =
        new Problem(plain.domain(), plain.outputs(), plain.levels(), plain.goal(), budget(budget));
    Situation situation =
        new Situation(
            problem,
            Map.of("y", Cases.fitted(Cases.plain(problem, 0), Observations.of("y", runs))),
            List.of(),
            0,
            new SplittableRandom(1),
            runs);
    return new Basins(TrustRegion.after(runs, problem), 1, situation);
  }

  private double squaredStepFrom(double[] point, int budget) {
    return Points.squaredDistance(basins(budget).step().orElseThrow().peak().point(), point);
  }

  @Test
  void aRoughlyFoundBasinWaitsForOneBeyondAPassUntilTheReserve() {
    explore(BasinsTest::wells);

    assertThat(basins(100).depth(1)).isCloseTo(1, within(0.15));
    assertThat(squaredStepFrom(DEEPER, 100)).isLessThan(0.2);
    assertThat(squaredStepFrom(FOUND, runs.size() + 5)).isLessThan(1e-3);
  }

  @Test
  void aSingleBowlIsNeverLeftRough() {
    explore(BasinsTest::bowl);

    assertThat(basins(1000).depth(1)).isZero();
    assertThat(squaredStepFrom(FOUND, 1000)).isLessThan(1e-3);
  }

  @Test
  void theTightestLimitSetsTheSpareRunsAndATimeLeavesNone() {
    add(FOUND, 0, Run.Purpose.IMPORTED);
    add(DEEPER, 1, Run.Purpose.TRAINING);
    Optional<Integer> forty = Optional.of(40);

    assertThat(Basins.spareRuns(budget(40), runs)).isEqualTo(29);
    assertThat(Basins.spareRuns(new Budget(forty, Optional.of(16.0), Optional.empty()), runs))
        .isEqualTo(5);
    assertThat(
            Basins.spareRuns(
                new Budget(forty, Optional.empty(), Optional.of(Duration.ofHours(1))), runs))
        .isZero();
  }
}
