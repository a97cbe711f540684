package org.sonde.engine.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuspectValuesTest {
  private final SplittableRandom random = new SplittableRandom(5);

  private static double[] suspects(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    var markers = SuspectValues.markers(sorted);
    var outlying =
        SuspectValues.outliers(Arrays.stream(sorted).filter(v -> !markers.contains(v)).toArray());
    return Arrays.stream(sorted)
        .filter(v -> markers.contains(v) || outlying.test(v))
        .distinct()
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "280, 320, -999, 1",
    "0, 2000, 9999, 3",
    "-1, 1, -99.99, 2",
    "0, 1, 1e10, 1",
    "0, 1, 1e6, 40",
    "5, 6, -32768, 1",
    "1, 3, 2500, 1",
    "0, 1e-3, 9.96921e36, 2"
  })
  void aValueThatIsNoResultIsFoundAndNoOther(double low, double high, double value, int times) {
    for (int count : new int[] {6, 25, 400}) {
      DoubleStream sound =
          IntStream.range(0, count)
              .mapToDouble(i -> low + (high - low) * (i + random.nextDouble()) / count);
      assertThat(
              suspects(DoubleStream.concat(sound, DoubleStream.generate(() -> value).limit(times))))
          .containsExactly(value);
    }
  }

  @Test
  void soAreMarkersAtBothEndsAndAPenaltyAmongRunsThatCrowdAnOptimum() {
    assertThat(suspects(DoubleStream.concat(random.doubles(20), DoubleStream.of(-999, 1e20, 3e21))))
        .containsExactly(-999, 1e20, 3e21);
    DoubleStream crowded = IntStream.range(0, 40).mapToDouble(i -> Math.pow(10, 1 - i / 3.0));
    assertThat(suspects(DoubleStream.concat(crowded, DoubleStream.of(1e8)))).containsExactly(1e8);
  }

  @Test
  void skewedAndSteepOutputsAreRarelyDoubted() {
    Stream.<ToDoubleFunction<SplittableRandom>>of(
            SplittableRandom::nextGaussian,
            r -> Math.exp(2 * r.nextGaussian()),
            r -> Math.pow(10, 8 * r.nextDouble()),
            r -> Math.max(0, r.nextGaussian()),
            r -> Math.pow(r.nextDouble(), -1),
            r -> r.nextInt(1200))
        .forEach(
            output -> {
              for (int count : new int[] {10, 30, 200}) {
                long alarms =
                    IntStream.range(0, 200)
                        .filter(
                            i ->
                                suspects(
                                            DoubleStream.generate(
                                                    () -> output.applyAsDouble(random))
                                                .limit(count))
                                        .length
                                    > 0)
                        .count();
                assertThat(alarms).as("of 200 samples of %s", count).isLessThanOrEqualTo(6);
              }
            });
  }

  @Test
  void runsThatCrowdAnOptimumCastNoDoubtOnTheInitialDesign() {
    DoubleStream crowd = random.doubles(40, 3, 3 + 1e-7);
    DoubleStream design = random.doubles(10, 20, 300);
    assertThat(suspects(DoubleStream.concat(crowd, design))).isEmpty();
  }
}
