package org.sonde.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParetoFrontTest {
  private static final int CASES = 300;

  /** In 1 to 6 coordinates. Every other case has many ties, and some points beyond 1. */
  private static double[][] points(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] points = new double[1 + random.nextInt(11)][1 + seed / 2 % 6];
    for (double[] point : points) {
      Arrays.setAll(point, k -> seed % 2 == 0 ? random.nextDouble() : random.nextInt(-2, 6) / 4.0);
    }
    return points;
  }

  private static double[] ones(double[][] points) {
    return Arrays.stream(points[0]).map(unused -> 1).toArray();
  }

  private static boolean noWorse(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(k -> a[k] <= b[k]);
  }

  @Test
  void itHoldsThePointsThatNoOtherDominates() {
    for (int seed = 0; seed < CASES; seed++) {
      double[][] points = points(seed);
      assertThat(ParetoFront.of(points).members())
          .containsExactlyInAnyOrder(
              IntStream.range(0, points.length)
                  .filter(
                      i ->
                          Arrays.stream(points)
                              .noneMatch(p -> noWorse(p, points[i]) && !noWorse(points[i], p)))
                  .toArray());
    }
    assertThat(ParetoFront.of(new double[][] {{-0.0, 2}, {0.0, 1}}).members()).containsExactly(1);
  }

  @Test
  void theHypervolumeIsThatOfInclusionAndExclusion() {
    for (int seed = 0; seed < CASES; seed++) {
      double[][] points = points(seed);
      double sum = 0;
      for (int subset = 1; subset < 1 << points.length; subset++) {
        double shared = Integer.bitCount(subset) % 2 == 1 ? 1 : -1;
        for (int k = 0; k < points[0].length; k++) {
          double side = Double.POSITIVE_INFINITY;
          for (int i = 0; i < points.length; i++) {
            side = (subset >> i & 1) == 1 ? Math.min(side, 1 - points[i][k]) : side;
          }
          shared *= Math.max(0, side);
        }
        sum += shared;
      }
      assertThat(ParetoFront.of(points).hypervolume(ones(points)))
          .as("case %s", seed)
          .isCloseTo(sum, within(1e-12));
    }
  }

  @Test
  void aLargeFrontDominatesAsManyCellsAsAreCounted() {
    int side = 5;
    double[][] cells =
        IntStream.range(0, 15_625)
            .mapToObj(
                i ->
                    IntStream.range(0, 6)
                        .mapToDouble(k -> i / (int) Math.pow(side, k) % side)
                        .toArray())
            .toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(1);
    double[][] front =
        Arrays.stream(cells)
            .filter(cell -> Arrays.stream(cell).sum() == 12 && random.nextInt(6) == 0)
            .toArray(double[][]::new);

    assertThat(front.length).isGreaterThan(200);
    assertThat(ParetoFront.of(front).hypervolume(new double[] {side, side, side, side, side, side}))
        .isEqualTo(
            (double)
                Arrays.stream(cells)
                    .filter(cell -> Arrays.stream(front).anyMatch(p -> noWorse(p, cell)))
                    .count());
  }

  @Test
  void eachUndominatedPlaceLiesInOneBox() {
    for (int seed = 0; seed < CASES; seed++) {
      double[][] points = points(seed);
      int count = points[0].length;
      BoxDecomposition region = new BoxDecomposition(points, ones(points));
      int[][] boxes = region.boxes(10_000).orElseThrow();
      assertThat(region.boxes(boxes.length - 1)).isEmpty();
      SplittableRandom random = new SplittableRandom(-seed - 1);
      for (int probe = 0; probe < 20; probe++) {
        double[] place = random.doubles(count, -0.6, 1).toArray();
        assertThat(
                Arrays.stream(boxes)
                    .filter(
                        box ->
                            IntStream.range(0, count)
                                .allMatch(
                                    k ->
                                        region.knots(k)[box[k]] <= place[k]
                                            && place[k] < region.knots(k)[box[count + k]])))
            .hasSize(Arrays.stream(points).anyMatch(point -> noWorse(point, place)) ? 0 : 1);
      }
    }
  }

  @Test
  void theDefaultReferenceLiesBeyondEvenAFrontOfOnePoint() {
    double[] open = {Double.NaN, Double.NaN};
    assertThat(
            ParetoFront.of(new double[][] {{0, 30}, {10, 10}, {99, 99}})
                .reference(new double[] {Double.NaN, 5}))
        .containsExactly(11, 5);
    assertThat(ParetoFront.of(new double[][] {{0, 0}, {10, 0}}).reference(open))
        .containsExactly(1, 0.1);
    assertThat(ParetoFront.of(new double[0][]).hypervolume(open)).isZero();
  }
}
