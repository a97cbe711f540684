package org.sonde.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.numerics.Threads;

/** Its threads wait for one another, so every way out must release them all. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TiledCholeskyTest {
  private static final int SIZE = 900;

  private static void decaying(int i, double[] row) {
    Arrays.setAll(row, j -> 1.0 / (1 + Math.abs(i - j)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200, 500, SIZE - 1})
  void stopsAtAnyRowThatIsNotPositive(int bad) {
    assertThat(
            Cholesky.of(
                SIZE,
                (i, row) -> {
                  decaying(i, row);
                  row[i] = i == bad ? -1 : 1;
                }))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 500, SIZE - 1})
  void passesOnAFaultOfTheSource(int bad) {
    assertThatThrownBy(
            () ->
                Cholesky.of(
                    SIZE,
                    (i, row) -> {
                      decaying(i, row);
                      if (i == bad) {
                        throw new ArithmeticException("kernel");
                      }
                    }))
        .hasMessage("kernel");
  }

  @Test
  void sharedWorkHasTheBitsOfWorkAlone() {
    Supplier<double[]> inverse =
        () -> Cholesky.of(SIZE, TiledCholeskyTest::decaying).orElseThrow().inverse().data();
    // Work inside a piece is not shared again.
    double[] alone = Threads.map(List.of(inverse, inverse), Supplier::get).get(0);
    CompletableFuture<double[]> beside = CompletableFuture.supplyAsync(inverse);
    assertThat(Arrays.mismatch(inverse.get(), alone)).isEqualTo(-1);
    assertThat(Arrays.mismatch(beside.join(), alone)).isEqualTo(-1);
  }
}
