package org.sonde.designs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.api.Either;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class SampleTest {
  /** Only its capabilities matter to the step. */
  private record Model(boolean levelled) implements Surrogate {
    @Override
    public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
      throw new AssertionError("a design needs no fit");
    }

    @Override
    public Posterior condition(Observations data, Parameters parameters) {
      throw new AssertionError("a design needs no posterior");
    }

    @Override
    public boolean offers(Class<?> capability) {
      return levelled;
    }
  }

  private static Problem costing(double cost, Problem base) {
    Budget budget = new Budget(Optional.empty(), Optional.of(cost), Optional.empty());
    return new Problem(base.domain(), base.outputs(), base.levels(), base.goal(), budget);
  }

  private static List<List<Double>> pointsAt(MemoryStudy study, int level) {
    return study.runs().stream()
        .filter(run -> run.site().level() == level)
        .map(run -> Arrays.stream(run.inputs()).boxed().toList())
        .toList();
  }

  @Test
  void levelsNestAndCheaperRunsComeFirst() {
    MemoryStudy study = new MemoryStudy(Problems.box(2, 1, 4, 16), x -> 0);
    study.run(new Sample(new LatinHypercube(), new int[] {20, 8, 3}, 1, true));
    assertThat(pointsAt(study, 0)).hasSize(20).containsAll(pointsAt(study, 1));
    assertThat(pointsAt(study, 1)).hasSize(8).containsAll(pointsAt(study, 2));
    assertThat(pointsAt(study, 2)).hasSize(3);
    Set<Site> seen = new HashSet<>();
    for (Run run : study.runs()) {
      Site site = run.site();
      assertThat(site.level() == 0 || seen.contains(new Site(site.point(), site.level() - 1)))
          .isTrue();
      seen.add(site);
    }
    assertThat(study.runs().subList(0, 8)).anyMatch(run -> run.site().level() == 2);
  }

  @Test
  void levelsNeedNotNest() {
    MemoryStudy study = new MemoryStudy(Problems.box(2, 1, 4), x -> 0);
    study.run(new Sample(new SobolDesign(), new int[] {8, 4}, 1, false));
    assertThat(pointsAt(study, 1)).hasSize(4).doesNotContainAnyElementsOf(pointsAt(study, 0));
  }

  @Test
  void topLevelPointsNestInImportedCheapRuns() {
    MemoryStudy study = new MemoryStudy(Problems.box(2, 1, 4), x -> 0);
    study.importing(0, study.problem().domain().spread(30, new SplittableRandom(1)));
    study.run(new Sample(new SobolDesign(), new int[] {0, 4}, 1, true));
    assertThat(pointsAt(study, 1)).hasSize(4).isSubsetOf(pointsAt(study, 0));
  }

  @Test
  void replicatesRepeatEveryPoint() {
    MemoryStudy study = new MemoryStudy(Problems.box(1), x -> 0);
    Sample sample = new Sample(new SobolDesign(), new int[] {5}, 3, true);
    study.run(sample);
    assertThat(sample.committedRuns()).containsExactly(15);
    assertThat(pointsAt(study, 0)).hasSize(15);
    assertThat(Set.copyOf(pointsAt(study, 0))).hasSize(5);
  }

  @Test
  void aKnownPointIsNotRunAgain() {
    MemoryStudy study = new MemoryStudy(Problems.box(1), x -> 0).importing(0, new double[] {1e-15});
    study.run(new Sample(new GridDesign(), new int[] {3}, 1, true));
    assertThat(study.runs()).hasSize(3);
    assertThat(study.warnings()).singleElement().asString().contains("2 new points where 3");
  }

  @Test
  void defaultsAlwaysFitTheBudget() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 500; trial++) {
      double[] costs =
          random.doubles(random.nextInt(1, 6), -2, 5).map(Math::exp).sorted().toArray();
      int top = costs.length - 1;
      double budget = costs[top] * Math.exp(random.nextDouble(0, 5));
      Problem problem = costing(budget, Problems.box(random.nextInt(1, 8), costs));
      int[] points = InitialSize.of(problem, random.nextBoolean(), new int[costs.length]);
      assertThat(points[top]).isPositive();
      assertThat(IntStream.rangeClosed(0, top).mapToDouble(l -> points[l] * costs[l]).sum())
          .isLessThanOrEqualTo(budget);
    }
  }

  @Test
  void aSurrogateWithoutLevelsGetsOnlyTopLevelPoints() {
    Problem problem = costing(640, Problems.box(4, 1, 8, 64));
    assertThat(InitialSize.of(problem, false, new int[3])).startsWith(0, 0);
    assertThat(InitialSize.of(problem, true, new int[3])).doesNotContain(0);
  }

  @Test
  void theDefaultDoesNotDependOnTheUnitOfCost() {
    for (int ratio = 2; ratio <= 12; ratio++) {
      assertThat(
              InitialSize.of(
                  costing(2.0 * ratio, Problems.box(2, 0.1, ratio / 10.0)), true, new int[2]))
          .as("a ratio of %d", ratio)
          .isEqualTo(
              InitialSize.of(costing(20 * ratio, Problems.box(2, 1, ratio)), true, new int[2]));
    }
  }

  @Test
  void importedRunsReduceTheDefault() {
    Problem problem = Problems.box(2);
    RecordingSetup setup = new RecordingSetup(problem).with(new Model(false));
    int alone = (Integer) new SampleFactory().defaults(setup).get("points");
    double[][] known = problem.domain().spread(3, new SplittableRandom(1));
    setup.importing(new MemoryStudy(problem, x -> 0).importing(0, known).runs());
    assertThat(new SampleFactory().defaults(setup)).containsEntry("points", alone - 3);
  }

  @Test
  void anUnknownLevelIsNamed() {
    RecordingSetup setup = new RecordingSetup(Problems.box(2, 1, 4)).with(new Model(true));
    new SampleFactory()
        .create(
            new SampleFactory.Options(
                new SobolDesign(), Either.ofSecond(Map.of("fine", 3)), 1, true),
            setup);
    assertThat(setup.faults())
        .containsExactly("points.fine: there is no level 'fine'; choose from level1, level2");
  }

  @Test
  void anEmulationOnlyTriesItsCheapLevelWhereASearchInvestsInIt() {
    Problem base = Problems.box(3, 1, 10);
    Budget budget = new Budget(Optional.empty(), Optional.of(202.0), Optional.empty());
    Problem emulation =
        new Problem(base.domain(), base.outputs(), base.levels(), base.goal(), budget);
    Goal contour = Goal.of("y", List.of(), List.of(new Goal.Interest("y", 1, 1)), List.of());

    // One top-level run's cost and the remainder, against twelve points for each input.
    assertThat(InitialSize.of(emulation, true, new int[2])).containsExactly(12, 8);
    assertThat(InitialSize.of(emulation.with(contour), true, new int[2])).containsExactly(36, 8);
  }

  @Test
  void aGoalCanAskForASmallerDesignButNotOneTooSmallToLearnFrom() {
    Problem problem = Problems.box(9);

    assertThat(InitialSize.of(problem, false, new int[1], OptionalDouble.of(0.3)))
        .containsExactly(30);
    assertThat(InitialSize.of(problem, false, new int[1], OptionalDouble.of(0.1)))
        .containsExactly(20);
  }
}
