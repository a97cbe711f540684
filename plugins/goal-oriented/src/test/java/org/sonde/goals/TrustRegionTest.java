package org.sonde.goals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;

class TrustRegionTest {
  private static final Problem PROBLEM =
      Cases.problem(Goal.Kind.MAXIMIZE, new Goal.Constraint("c", 0, 1));

  private final List<Run> runs = new ArrayList<>();

  private TrustRegion after(double x, Run.Status status, Map<String, Double> outputs) {
    double[] point = {x, 0};
    runs.add(
        new Run(
            runs.size() + 1,
            0,
            Run.Purpose.TRAINING,
            new Site(point, 0),
            point,
            status,
            outputs,
            1,
            0,
            ""));
    return TrustRegion.after(runs, PROBLEM).get(0);
  }

  private TrustRegion after(double x, double y, double c) {
    return after(x, Run.Status.OK, Map.of("y", y, "c", c));
  }

  @Test
  void followsSuccessesAndShrinksWithEveryKindOfFailure() {
    TrustRegion first = after(0, 1, 0);
    TrustRegion moved = after(first.radius(), 2, 0);
    assertThat(moved.centre()).containsExactly(first.radius(), 0);
    assertThat(moved.radius()).isGreaterThan(first.radius());
    assertThat(after(0.41, Run.Status.PENDING, Map.of()).radius()).isEqualTo(moved.radius());
    List<TrustRegion> shrunk =
        List.of(after(0.42, 0, 0), after(0.43, 9, 2), after(0.44, Run.Status.FAILED, Map.of()));
    assertThat(shrunk).allMatch(region -> region.loss() == -2);
    assertThat(shrunk.get(0).radius()).isLessThan(moved.radius());
    assertThat(shrunk.get(1).radius()).isLessThan(shrunk.get(0).radius());
    assertThat(shrunk.get(2).radius()).isLessThan(shrunk.get(1).radius());
  }

  @Test
  void aRunElsewhereStartsItsOwn() {
    double radius = after(0.9, 2, 0).radius();
    assertThat(after(-0.9, 1, 0).radius()).isEqualTo(radius);
    assertThat(TrustRegion.after(runs, PROBLEM))
        .extracting(TrustRegion::loss)
        .containsExactly(-2.0, -1.0);
  }

  @Test
  void theAscentFollowsACertainConstraint() {
    double[][] design = Cases.points(40, 5);
    Posterior y =
        Cases.fitted(Cases.plain(PROBLEM, 0), Cases.observe("y", design, x -> x[0] + 1.001 * x[1]));
    Posterior c =
        Cases.fitted(Cases.plain(PROBLEM, 0), Cases.observe("c", design, x -> x[0] + x[1]));
    Goal.Constraint bound = new Goal.Constraint("c", 0, Double.POSITIVE_INFINITY);
    List<Marginal> terms =
        List.of(
            ExpectedImprovement.logImprovement(y, 1, 0),
            new Marginal(c, (mean, sd) -> ConstraintModel.logChance(bound, mean, sd)));
    double[] peak = GraduatedAscent.anywhere(terms, Cases.BOX).from(new double[] {0, 0}).point();
    assertThat(peak).containsExactly(new double[] {1, -1}, within(0.01));
  }

  @Test
  void aGlobalStepThatExpectsNothingFillsSpace() {
    double[][] taken = {{0, 0}, {0.5, 0.5}};
    Score hopeless = points -> Arrays.stream(points).mapToDouble(x -> -20 - 9 * x[0]).toArray();
    Score step = new GlobalStep(Problems.box(2).domain(), hopeless, taken, 0.02, 1e-6);
    double[] scores = step.at(new double[][] {{0.01, 0}, {0.9, -0.9}});
    assertThat(scores[1]).isGreaterThan(scores[0]);
    double[] at = {-0.05, 0.02};
    double[] gradient = new double[2];
    step.withGradient(at, gradient);
    Differences.assertGradient(gradient, x -> step.at(new double[][] {x})[0], at, 1e-5);
  }

  @Test
  void aRecombinationLeansToTheBestAndIgnoresThePoorerHalf() {
    List<TrustRegion> regions =
        DoubleStream.of(0.1, 0.3, 0.5, -0.9, -0.8, -0.7)
            .mapToObj(x -> new TrustRegion(new double[] {x, 0.2}, 0, 0.1))
            .toList();
    Recombination parents = Recombination.of(regions, 6).orElseThrow();

    assertThat(parents.mean()[0]).isBetween(0.1, 0.25);
    assertThat(parents.mean()[1]).isCloseTo(0.2, within(1e-12));
    assertThat(Recombination.of(regions.subList(0, 5), 6)).isEmpty();
    double[] at = {-0.3, 0.6};
    double[] gradient = new double[2];
    parents.withGradient(at, gradient);
    Differences.assertGradient(gradient, x -> parents.at(new double[][] {x})[0], at, 1e-5);
  }

  @Test
  void aRegionHoldsNoOtherChoiceHoweverNearItIsListed() {
    Domain domain = Problems.written("inputs: {x: [-1, 1], m: [a, b, c, d, e, f, g, h]}").domain();
    TrustRegion region = new TrustRegion(domain.toScaled(new double[] {0, 3}), 0, 0.4);

    assertThat(region.contains(domain.toScaled(new double[] {0.3, 3}), domain)).isTrue();
    assertThat(region.contains(domain.toScaled(new double[] {0, 4}), domain)).isFalse();
  }
}
