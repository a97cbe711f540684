package org.sonde.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DataSupportTest {
  private static double[][] uniform(int count, int dimension, SplittableRandom random) {
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> random.doubles(dimension, -1, 1).toArray());
    return points;
  }

  @Test
  void dataAlwaysSupportThemselves() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 50; trial++) {
      int dimension = random.nextInt(1, 7);
      double[][] data = uniform(random.nextInt(1, 40), dimension, random);
      if (trial % 2 == 0) {
        Arrays.stream(data).forEach(point -> point[0] = point[dimension - 1] / 3);
      }
      DataSupport support = new DataSupport(data, uniform(64, dimension, random));
      assertThat(Arrays.stream(data)).allMatch(support::supports);
    }
  }

  @Test
  void aGapBetweenTwoClustersIsAHole() {
    double[][] line = new double[64][];
    Arrays.setAll(line, i -> new double[] {Integer.reverse(i) / (double) Integer.MAX_VALUE});
    double[][] ends =
        Arrays.stream(line)
            .map(x -> new double[] {Math.copySign(0.8, x[0]) + x[0] / 5})
            .toArray(double[][]::new);
    DataSupport support = new DataSupport(ends, line);

    assertThat(support.supports(new double[] {0})).isFalse();
    assertThat(support.supports(new double[] {0.9})).isTrue();
  }
}
