package org.sonde.goals.relaxed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.goals.Cases;
import org.sonde.numerics.Points;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class RelaxedGpTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Problem MINIMUM = Cases.problem(Goal.Kind.MINIMIZE);
  private static final Observations STEEP = Cases.observe("y", Cases.points(40, 1), Cases::steep);

  /** The error at the fresh points where the steep function is between two values. */
  private static double error(Posterior posterior, double lower, double upper) {
    double[][] points =
        Arrays.stream(Cases.points(512, 9))
            .filter(x -> Cases.steep(x) > lower && Cases.steep(x) < upper)
            .toArray(double[][]::new);
    return Math.sqrt(
        Points.squaredDistance(
                posterior.means(points), Arrays.stream(points).mapToDouble(Cases::steep).toArray())
            / points.length);
  }

  private static Surrogate with(
      Problem problem, Optional<List<List<Double>>> relax, Optional<List<Double>> interest) {
    return new RelaxedGp()
        .create(
            Cases.options(RelaxedGp.Heuristic.AUTO, relax, interest), new RecordingSetup(problem));
  }

  private static Selection selection(Surrogate surrogate, Observations data) {
    return Selection.read(surrogate.fit(data, Parameters.NONE, new SplittableRandom(1)))
        .orElseThrow();
  }

  @Test
  void aClusterAtTheOptimumDoesNotBecomeTheWholeRangeOfInterest() {
    double[][] cluster =
        Arrays.stream(Cases.points(25, 2))
            .map(x -> new double[] {0.3 + 1e-4 * x[0], -0.2 + 1e-4 * x[1]})
            .toArray(double[][]::new);
    Observations data = STEEP.followedBy(Cases.observe("y", cluster, Cases::steep));
    double fifth = Arrays.stream(STEEP.values()).sorted().toArray()[4];
    assertThat(selection(with(MINIMUM, Optional.empty(), Optional.empty()), data).candidates())
        .hasSize(10)
        .noneMatch(candidate -> candidate.ranges().contains(fifth));
  }

  @Test
  void truncatedCrpsMatchesItsTable() throws IOException {
    for (double[] row : Cases.table("tcrps.csv")) {
      assertThat(TruncatedCrps.of(row[0], row[1], row[2], new Interval(row[3], row[4])))
          .isCloseTo(row[5], within(1e-13 + 1e-10 * row[5]));
    }
    assertThat(TruncatedCrps.of(5, 0, 1, new Interval(-INFINITY, 3))).isEqualTo(2);
  }

  @Test
  void heuristicsAreQuantilesOfTheirOwnSamples() {
    // Four runs, one in each quadrant, then five that crowd the best.
    double[][] points = {
      {-0.5, -0.5},
      {0.5, -0.5},
      {-0.5, 0.5},
      {0.5, 0.5},
      {-0.6, -0.5},
      {-0.7, -0.5},
      {-0.8, -0.5},
      {-0.6, -0.6},
      {-0.6, -0.7}
    };
    InterestRadius radius = new InterestRadius(new double[] {5, 100, 200, 300, 4, 3, 2, 1, 0}, 0.4);
    assertThat(radius.constant(4)).isCloseTo(120, within(1e-9));
    assertThat(radius.concentration()).isCloseTo(3.2, within(1e-9));
    assertThat(radius.spatial(points, Cases.BOX, new SplittableRandom(1))).isEqualTo(100);
    assertThat(new InterestRadius(new double[] {0, 0, 0, 7, 9}, 0.25).concentration()).isEqualTo(7);
  }

  @Test
  void thresholdsAreEvenInTheLogarithmAndEndWithAPlainProcess() {
    assertThat(
            new TargetValues(new Interval(10, 10))
                .nestedRanges(1, 8, 4).stream()
                    .flatMapToDouble(ranges -> Arrays.stream(ranges.ends()))
                    .filter(Double::isFinite)
                    .toArray())
        .containsExactly(new double[] {6, 14, 8, 12, 9, 11}, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(RelaxedGp.Heuristic.class)
  void beatsAPlainProcessNearTheMinimumAndSaysWhere(RelaxedGp.Heuristic heuristic) {
    Posterior relaxed = Cases.fitted(Cases.relaxed(MINIMUM, heuristic), STEEP);
    assertThat(error(relaxed, 0, 1))
        .isLessThan(0.3 * error(Cases.fitted(Cases.plain(MINIMUM, 0), STEEP), 0, 1));
    assertThat(relaxed.notes())
        .singleElement()
        .asString()
        .contains("range of interest", "'y' is below");
    assertThat(relaxed.observations().values()).isEqualTo(STEEP.values());
  }

  @Test
  void anExcursionIsRelaxedOnBothSides() {
    Problem problem = Cases.problem(Goal.Kind.EXCURSION);
    Posterior relaxed = Cases.fitted(Cases.relaxed(problem, RelaxedGp.Heuristic.AUTO), STEEP);
    assertThat(error(relaxed, 0.7, 1.3))
        .isLessThan(0.5 * error(Cases.fitted(Cases.plain(problem, 0), STEEP), 0.7, 1.3));
    assertThat(relaxed.notes()).singleElement().asString().contains("between");
  }

  @Test
  void aGivenRangeOfInterestNeedsNoGoal() {
    Posterior relaxed =
        Cases.fitted(
            with(Problems.box(2), Optional.empty(), Optional.of(List.of(-INFINITY, 3.0))), STEEP);
    assertThat(error(relaxed, 0, 3))
        .isLessThan(0.5 * error(Cases.fitted(Cases.plain(MINIMUM, 0), STEEP), 0, 3));
  }

  @Test
  void anOutputThatTheGoalIgnoresStaysPlain() {
    Observations other = Cases.observe("c", STEEP.points(), Cases::steep);
    Posterior posterior = Cases.fitted(Cases.relaxed(MINIMUM, RelaxedGp.Heuristic.AUTO), other);
    assertThat(posterior.means(other.points())).containsExactly(other.values(), within(1e-4));
    assertThat(posterior.warnings()).isEmpty();
    assertThat(posterior.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1e-20, 0", "1e12, 0", "1, 1e6", "-1, 0"})
  void unitsAndDirectionChangeNothing(double factor, double offset) {
    Problem problem = factor > 0 ? MINIMUM : Cases.problem(Goal.Kind.MAXIMIZE);
    Observations moved = Cases.observe("y", STEEP.points(), x -> offset + factor * Cases.steep(x));
    double[][] points = Cases.points(16, 4);
    double[] means =
        Cases.fitted(Cases.relaxed(problem, RelaxedGp.Heuristic.AUTO), moved).means(points);
    assertThat(Arrays.stream(means).map(mean -> (mean - offset) / factor).toArray())
        .containsExactly(
            Cases.fitted(Cases.relaxed(MINIMUM, RelaxedGp.Heuristic.AUTO), STEEP).means(points),
            within(1e-4));
  }

  @Test
  void noiseIsLearnedFromTheRunsOfInterest() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] near =
        Arrays.stream(Cases.points(50, 2))
            .map(x -> new double[] {0.3 + 0.3 * x[0], 0.3 * x[1] - 0.2})
            .toArray(double[][]::new);
    Observations noisy =
        Cases.observe(
            "y",
            Points.concat(STEEP.points(), near),
            x -> Cases.steep(x) + 0.05 * random.nextGaussian());
    Surrogate surrogate = Cases.relaxed(MINIMUM, RelaxedGp.Heuristic.SPATIAL);
    Parameters first = surrogate.fit(noisy.where(i -> i < 40), Parameters.NONE, random);
    Parameters second = surrogate.fit(noisy, first, random);
    assertThat(Math.sqrt(Selection.read(second).orElseThrow().noise().variance()))
        .isBetween(0.035, 0.065);
    Posterior posterior = surrogate.condition(noisy, surrogate.fit(noisy, second, random));
    assertThat(error(posterior, 0, 0.2)).isLessThan(0.035);
    assertThat(posterior.noisy()).isTrue();
    assertThat(posterior.stochastic()).isFalse();
  }

  @Test
  void anUpdateRelaxesTheNewRunToo() {
    Surrogate surrogate =
        with(MINIMUM, Optional.of(List.of(List.of(2.0), List.of(INFINITY))), Optional.empty());
    double[][] far = {{-1, 1}};
    Posterior updated =
        Cases.fitted(surrogate, STEEP).update(Cases.observe("y", far, x -> 1e9)).orElseThrow();
    assertThat(updated.means(far)[0]).isBetween(2 - 1e-6, 100.0);
  }

  @Test
  void flatOrTiedValuesAreFitted() {
    Surrogate surrogate = Cases.relaxed(MINIMUM, RelaxedGp.Heuristic.AUTO);
    Posterior flat = Cases.fitted(surrogate, Cases.observe("y", STEEP.points(), x -> 7));
    assertThat(flat.means(Cases.points(4, 2))).containsOnly(7);
    assertThat(flat.warnings()).singleElement().asString().contains("same");
    Observations plateau = Cases.observe("y", STEEP.points(), x -> Math.max(10, Cases.steep(x)));
    assertThat(selection(surrogate, plateau).candidates())
        .hasSize(10)
        .allMatch(candidate -> Double.isFinite(candidate.score()));
  }

  @Test
  void aSelectionReadsBackFromItsParameters() {
    Observations many = Cases.observe("y", Cases.points(60, 1), Cases::steep);
    Selection first = selection(Cases.relaxed(MINIMUM, RelaxedGp.Heuristic.AUTO), many);
    assertThat(first.candidates().get(0).held().cardinality()).isEqualTo(60);
    assertThat(Selection.read(first.write()).orElseThrow())
        .usingRecursiveComparison()
        .withEqualsForType(BitSet::equals, BitSet.class)
        .isEqualTo(first);
  }

  @Test
  void withManyRunsTheLosersAreRefittedLessOften() {
    Observations many = Cases.observe("y", Cases.points(120, 1), Cases::steep);
    Surrogate surrogate = Cases.relaxed(MINIMUM, RelaxedGp.Heuristic.AUTO);
    SplittableRandom random = new SplittableRandom(1);
    Parameters first = surrogate.fit(many.where(i -> i < 105), Parameters.NONE, random);
    Selection soon =
        Selection.read(surrogate.fit(many.where(i -> i < 107), first, random)).orElseThrow();
    Selection later = Selection.read(surrogate.fit(many, first, random)).orElseThrow();
    assertThat(soon.best().runs()).isEqualTo(107);
    assertThat(soon.candidates())
        .filteredOn(candidate -> candidate.runs() == 105)
        .hasSizeBetween(6, 7);
    assertThat(later.candidates()).allMatch(candidate -> candidate.runs() == 120);
  }

  @Test
  void rangesAreMergedAndChecked() {
    List<List<Double>> overlapping =
        List.of(List.of(5.0, 9.0), List.of(1.0, 2.0), List.of(8.0, INFINITY));
    assertThat(
            selection(with(MINIMUM, Optional.of(overlapping), Optional.empty()), STEEP)
                .best()
                .ranges()
                .ends())
        .containsExactly(1, 2, 5, INFINITY);
    assertThatThrownBy(
            () -> with(MINIMUM, Optional.of(List.of(List.of(2.0, 1.0))), Optional.empty()))
        .hasMessageContaining("lower below upper");
    assertThatThrownBy(
            () ->
                with(
                    MINIMUM,
                    Optional.of(List.of(List.of(-INFINITY, 1.0), List.of(0.0, INFINITY))),
                    Optional.empty()))
        .hasMessageContaining("leave a gap");
    RecordingSetup aimless = new RecordingSetup(Problems.box(2));
    new RelaxedGp()
        .create(
            Cases.options(RelaxedGp.Heuristic.AUTO, Optional.empty(), Optional.empty()), aimless);
    assertThat(aimless.faults()).singleElement().asString().contains("which values matter");
  }
}
