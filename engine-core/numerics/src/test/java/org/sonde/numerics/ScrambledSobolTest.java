package org.sonde.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScrambledSobolTest {
  @Test
  void keepsOnePointInEachDyadicCell() {
    ScrambledSobol sobol = new ScrambledSobol(2, new SplittableRandom(5));
    List<double[]> points = Stream.generate(sobol::next).limit(256).toList();
    for (int across : new int[] {1, 4, 16, 256}) {
      assertThat(
              points.stream().map(p -> 256 * (int) (p[0] * across) + (int) (p[1] * 256 / across)))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void eachPointIsUniformOverSeeds() {
    double mean =
        IntStream.range(0, 4000)
            .mapToDouble(seed -> new ScrambledSobol(1, new SplittableRandom(seed)).next()[0])
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(0.5, within(0.02));
  }
}
