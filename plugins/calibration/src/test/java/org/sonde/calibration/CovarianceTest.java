package org.sonde.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Cholesky;

class CovarianceTest {
  @Test
  void agreesWithTheDenseMatrixHoweverItsBlocksOverlap() {
    Random random = new Random(5);
    for (int trial = 0; trial < 200; trial++) {
      int size = 1 + random.nextInt(12);
      double[] diagonal = random.doubles(size, 0.01, 2).toArray();
      double[][] dense = new double[size][size];
      IntStream.range(0, size).forEach(i -> dense[i][i] = diagonal[i]);
      List<Covariance.Block> blocks = new ArrayList<>();
      for (int count = random.nextInt(5); count > 0; count--) {
        int[] rows = IntStream.range(0, size).filter(i -> random.nextInt(3) == 0).toArray();
        double[][] factors = new double[random.nextInt(5)][];
        for (int k = 0; k < factors.length; k++) {
          factors[k] = random.doubles(rows.length, -3, 3).toArray();
          for (int i = 0; i < rows.length * rows.length; i++) {
            dense[rows[i / rows.length]][rows[i % rows.length]] +=
                factors[k][i / rows.length] * factors[k][i % rows.length];
          }
        }
        blocks.add(new Covariance.Block(rows, factors));
      }
      Cholesky exact =
          Cholesky.of(size, (i, row) -> System.arraycopy(dense[i], 0, row, 0, i + 1)).orElseThrow();
      double[] vector = random.doubles(size, -1, 1).toArray();

      Covariance covariance = new Covariance(diagonal, blocks);

      assertThat(covariance.logDeterminant()).isCloseTo(exact.logDeterminant(), within(1e-9));
      assertThat(covariance.solve(vector)).containsExactly(exact.solve(vector), within(1e-8));
      assertThat(covariance.squaredLength(vector))
          .isCloseTo(Lanes.dot(vector, exact.solve(vector)), within(1e-8));
    }
  }
}
