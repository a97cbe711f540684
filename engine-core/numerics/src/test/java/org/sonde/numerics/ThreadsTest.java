package org.sonde.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  @Test
  void runsEveryPieceOnceEvenInsideAnother() {
    AtomicIntegerArray visits = new AtomicIntegerArray(40 * 25);
    Threads.forEach(40, i -> Threads.forEach(25, j -> visits.incrementAndGet(25 * i + j)));
    assertThat(IntStream.range(0, visits.length()).map(visits::get)).containsOnly(1);
  }

  @Test
  void throwsWhatAPieceThrewAndGoesOnWorking() {
    RuntimeException fault = new ArithmeticException("piece 7");
    assertThatThrownBy(
            () ->
                Threads.forEach(
                    20,
                    i -> {
                      if (i == 7) {
                        throw fault;
                      }
                    }))
        .isSameAs(fault);
    assertThat(Threads.map(List.of(1, 2, 3), i -> i * i)).containsExactly(1, 4, 9);
  }
}
