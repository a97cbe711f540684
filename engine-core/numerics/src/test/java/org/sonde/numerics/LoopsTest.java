package org.sonde.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LoopsTest {
  private static final int COUNT = 4096;
  private final double[] a = new SplittableRandom(1).doubles(COUNT, 0, 10).toArray();
  private final double[] b = new SplittableRandom(2).doubles(COUNT, -1, 1).toArray();

  static Stream<Loops> paths() {
    return VectorModule.available()
        ? Stream.of(new ScalarLoops(), new VectorLoops())
        : Stream.of(new ScalarLoops());
  }

  @Test
  void theVectorModuleLoadsUnlessSwitchedOff() {
    assertThat(Lanes.path().startsWith("vector"))
        .isEqualTo(!Switches.get("kernels").equals("scalar"));
  }

  @ParameterizedTest
  @MethodSource("paths")
  void exponentialsAreGoodToTwoUnitsInTheLastPlace(Loops loops) {
    for (double factor : new double[] {-11, -0.5, 0, 1e-9, 60}) {
      double[] row = a.clone();
      loops.exp(factor, row, 0, COUNT);
      for (int i = 0; i < COUNT; i++) {
        double exact = StrictMath.exp(factor * a[i]);
        assertThat(Math.abs(row[i] - exact) / Math.ulp(exact)).isLessThanOrEqualTo(2);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("paths")
  void loopsFollowTheirFormulas(Loops loops) {
    double[] row = a.clone();
    loops.addSquaredDifferences(b, 0.3, row, 0, COUNT);
    loops.dampedCubic(5, new double[] {1, 2, 3, 4}, row, 0, COUNT);
    loops.multiply(b, row, 0, COUNT);
    loops.scale(3, row, 0, COUNT);
    loops.addScaled(2, a, 0, row, 0, COUNT);
    for (int i = 0; i < COUNT; i++) {
      double s = Math.sqrt(5 * (a[i] + Math.pow(b[i] - 0.3, 2)));
      assertThat(row[i])
          .isCloseTo(
              3 * b[i] * (1 + 2 * s + 3 * s * s + 4 * s * s * s) * Math.exp(-s) + 2 * a[i],
              within(1e-13));
    }
    assertThat(loops.dot(a, 8, b, 0, COUNT - 8))
        .isCloseTo(
            IntStream.range(0, COUNT - 8).mapToDouble(i -> a[i + 8] * b[i]).sum(), within(1e-10));
    assertThat(loops.weightedDifferences(a, 2, b, 0, COUNT))
        .isCloseTo(
            IntStream.range(0, COUNT).mapToDouble(i -> (a[i] - 2) * b[i]).sum(), within(1e-10));
    assertThat(loops.weightedSquaredDifferences(a, 2, b, 0, COUNT))
        .isCloseTo(
            IntStream.range(0, COUNT).mapToDouble(i -> Math.pow(a[i] - 2, 2) * b[i]).sum(),
            within(1e-9));
  }

  @Test
  void bitsDoNotChangeOnceCompiled() {
    Set<Double> results = new HashSet<>();
    for (int repeat = 0; repeat < 20_000; repeat++) {
      double[] row = Arrays.copyOf(a, 203);
      Lanes.dampedCubic(5, new double[] {1, 1, 0.5, 0.1}, row, row.length);
      results.add(Lanes.dot(row, b));
    }
    assertThat(results).hasSize(1);
  }
}
