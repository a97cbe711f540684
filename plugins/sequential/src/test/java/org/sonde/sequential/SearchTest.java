package org.sonde.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Search;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.numerics.Points;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class SearchTest {
  private static final Domain BOX = Problems.box(2).domain();
  private static final Search MULTISTART =
      new MultistartSearch()
          .create(new MultistartSearch.Options(256, 4), new RecordingSetup(Problems.box(2)));

  private static Score peakAt(double... top) {
    return points ->
        Arrays.stream(points)
            .mapToDouble(
                x ->
                    1e-9
                        * (Math.exp(-20 * Points.squaredDistance(x, top))
                            + 0.5
                                * Math.exp(
                                    -5 * Points.squaredDistance(x, new double[] {-0.6, -0.6}))))
            .toArray();
  }

  private static double[] found(Search search, Score score, Domain domain) {
    return search
        .maximise(score, domain, point -> true, new SplittableRandom(1))
        .orElseThrow()
        .point();
  }

  @Test
  void climbingResolvesWhatCandidatesOnlyApproach() {
    assertThat(found(MULTISTART, peakAt(0.7, 0.6), BOX))
        .containsExactly(new double[] {0.7, 0.6}, within(1e-3));
    assertThat(found(new Candidates(256), peakAt(0.7, 0.6), BOX))
        .containsExactly(new double[] {0.7, 0.6}, within(0.1));
  }

  @Test
  void staysInTheRegion() {
    Domain holed =
        Problems.over(
                BOX.inputs(),
                List.of(x -> Points.squaredDistance(x, new double[] {0.7, 0.6}) > 0.01))
            .domain();
    double[] best = found(MULTISTART, peakAt(0.7, 0.6), holed);
    assertThat(Math.sqrt(Points.squaredDistance(best, new double[] {0.7, 0.6})))
        .isBetween(0.1, 0.11);
  }

  @Test
  void roundsIntegersAndStillClimbsTheRest() {
    Domain mixed =
        Problems.over(
                List.of(new Input.Range("n", "", 1, 10, false, true), BOX.inputs().get(1)),
                List.of())
            .domain();
    assertThat(mixed.toUser(found(MULTISTART, peakAt(0.66, 0.6), mixed)))
        .containsExactly(new double[] {9, 0.6}, within(1e-3));
  }

  @Test
  void findsNothingWhereNothingIsAllowed() {
    assertThat(MULTISTART.maximise(peakAt(0, 0), BOX, point -> false, new SplittableRandom(1)))
        .isEmpty();
  }
}
