package org.sonde.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Search;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.numerics.Points;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class SearchTest {
  private static final Domain BOX = Problems.box(2).domain();
  private static final Search MULTISTART =
      new MultistartSearch()
          .create(new MultistartSearch.Options(256, 4), new RecordingSetup(Problems.box(2)));

  private static final Search SMC =
      new SmcSearch().create(new SmcSearch.Options(100, 12), new RecordingSetup(Problems.box(2)));

  static List<Search> climbers() {
    return List.of(MULTISTART, SMC);
  }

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

  @Test
  void aScoreThatIsOnlyRankedIsRankedAtItsHintsEvenBeyondTheBox() {
    Domain tailed =
        Problems.over(List.of(new Input.Normal("x", "", 0, 1)), List.of(x -> x[0] < 8)).domain();
    Score rising =
        new Score() {
          @Override
          public double[] at(double[][] points) {
            return Arrays.stream(points).mapToDouble(x -> x[0]).toArray();
          }

          @Override
          public double[][] hints() {
            return new double[][] {{7}, {9}};
          }

          @Override
          public boolean pointwise() {
            return false;
          }
        };

    assertThat(found(MULTISTART, rising, tailed)).containsExactly(7);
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

  @ParameterizedTest
  @MethodSource("climbers")
  void resolvesASlantedPeakToManyDigits(Search search) {
    Score ridge =
        points ->
            Arrays.stream(points)
                .mapToDouble(
                    x -> -Math.pow(x[0] - 0.3, 2) - 100 * Math.pow(Math.sin(x[1] - x[0]), 2))
                .toArray();
    assertThat(found(search, ridge, BOX)).containsExactly(new double[] {0.3, 0.3}, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("climbers")
  void staysInTheRegion(Search search) {
    Domain holed =
        Problems.over(
                BOX.inputs(),
                List.of(x -> Points.squaredDistance(x, new double[] {0.7, 0.6}) > 0.01))
            .domain();
    double[] best = found(search, peakAt(0.7, 0.6), holed);
    assertThat(Math.sqrt(Points.squaredDistance(best, new double[] {0.7, 0.6})))
        .isBetween(0.1, 0.11);
  }

  @ParameterizedTest
  @MethodSource("climbers")
  void roundsIntegersAndStillClimbsTheRest(Search search) {
    Domain mixed =
        Problems.over(
                List.of(new Input.Range("n", "", 1, 10, false, true), BOX.inputs().get(1)),
                List.of())
            .domain();
    assertThat(mixed.toUser(found(search, peakAt(0.66, 0.6), mixed)))
        .containsExactly(new double[] {9, 0.6}, within(1e-3));
  }

  @ParameterizedTest
  @MethodSource("climbers")
  void findsNothingWhereNothingIsAllowed(Search search) {
    assertThat(search.maximise(peakAt(0, 0), BOX, point -> false, new SplittableRandom(1)))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("climbers")
  void theBestOfFarTooManyCombinationsIsFoundAmongNeighbours(Search search) {
    String choices =
        IntStream.range(0, 12)
            .mapToObj(k -> "c" + k + ": [p, q, r, s, t]")
            .collect(Collectors.joining(", "));
    Domain domain = Problems.written("inputs: {x: [-1, 1], " + choices + "}").domain();
    double[] best = domain.spread(1, new SplittableRandom(7))[0];
    Score likeness =
        points ->
            Arrays.stream(points).mapToDouble(x -> -domain.squaredDistance(x, best)).toArray();

    assertThat(found(search, likeness, domain)).containsExactly(best, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"==", "<="})
  void aClimbSlidesAlongLinearConditionsToAnEdge(String sign) {
    Domain domain =
        Problems.written(
                "inputs: {a: [0, 1], b: [0, 1], c: [0, 1], d: [0, 1]}\nregion: [a + b + c + d %s 1]"
                    .formatted(sign))
            .domain();
    double[] beyond = domain.toScaled(new double[] {0.9, 0.5, 0.1, 0});
    Score nearness =
        points ->
            Arrays.stream(points).mapToDouble(x -> -Points.squaredDistance(x, beyond)).toArray();
    Differences.assertGradient(
        nearness.projected(domain), new double[] {0.3, -0.2, -0.4, -0.5}, 1e-5);

    double[] top = found(MULTISTART, nearness, domain);

    assertThat(domain.contains(top)).isTrue();
    assertThat(domain.toUser(top)).containsExactly(new double[] {0.7, 0.3, 0, 0}, within(1e-5));
  }
}
