package org.sonde.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeedsTest {
  @Test
  void noTwoRunsShareASeed() {
    int[] seeds =
        IntStream.rangeClosed(1, 200_000).map(run -> Seeds.ofRun(7, run)).distinct().toArray();
    assertThat(seeds).hasSize(200_000);
    assertThat(IntStream.of(seeds).min().orElseThrow()).isPositive();
  }

  @Test
  void aStreamDependsOnEachOfItsCoordinates() {
    assertThat(
            Stream.of(
                    Seeds.stream(1, "a", 0, 1),
                    Seeds.stream(2, "a", 0, 1),
                    Seeds.stream(1, "b", 0, 1),
                    Seeds.stream(1, "a", 1, 0))
                .map(RandomGenerator::nextLong))
        .doesNotHaveDuplicates()
        .contains(Seeds.stream(1, "a", 0, 1).nextLong());
  }
}
