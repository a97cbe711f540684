package org.sonde.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BackendTest {
  static Stream<org.junit.jupiter.params.provider.Arguments> cases() {
    return Stream.of(new OpenBlasBackend(), new OjAlgoBackend())
        .flatMap(
            backend ->
                Stream.of(13, 70, 200, 601)
                    .map(size -> org.junit.jupiter.params.provider.Arguments.of(backend, size)));
  }

  /** The matrix 0.7^|i - j| has a known factor and a tridiagonal inverse. */
  private static void autoregressive(int i, double[] row) {
    Arrays.setAll(row, j -> Math.pow(0.7, Math.abs(i - j)));
  }

  private static double precision(int size, int i, int j) {
    double diagonal = i == 0 || i == size - 1 ? 1 : 1.49;
    return (i == j ? diagonal : Math.abs(i - j) == 1 ? -0.7 : 0) / 0.51;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void factorsAndInvertsAKnownMatrix(Backend backend, int size) {
    double[][] factor = backend.factor(size, BackendTest::autoregressive);
    Matrix inverse = Matrix.zeros(size, size);
    backend.invert(factor, inverse::setRow);
    double worst = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        worst =
            Math.max(
                worst,
                Math.abs(factor[i][j] - Math.pow(0.7, i - j) * (j == 0 ? 1 : Math.sqrt(0.51))));
        worst = Math.max(worst, Math.abs(inverse.get(i, j) - precision(size, i, j)));
      }
    }
    assertThat(worst).isLessThan(1e-13);
    double[] diagonal = new double[size];
    Arrays.setAll(diagonal, i -> precision(size, i, i));
    assertThat(backend.inverseDiagonal(factor)).containsExactly(diagonal, within(1e-13));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void invertsADenseMatrix(Backend backend, int size) {
    Matrix root = random(size, 2 * size);
    Matrix square = backend.multiply(root, root, true);
    Matrix inverse = Matrix.zeros(size, size);
    backend.invert(
        backend.factor(size, square::copyRow),
        (i, row) -> {
          for (int j = 0; j <= i; j++) {
            inverse.set(i, j, row[j]);
            inverse.set(j, i, row[j]);
          }
        });
    double[] x = root.row(0);
    assertThat(inverse.times(square.times(x)))
        .containsExactly(Arrays.copyOf(x, size), within(1e-11));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void solvesManyRows(Backend backend, int size) {
    double[][] factor = backend.factor(size, BackendTest::autoregressive);
    Matrix b = random(500, size);
    Matrix once = Matrix.zeros(500, size);
    Matrix twice = Matrix.zeros(500, size);
    backend.solve(factor, false, 500, b::copyRow, once::setRow);
    backend.solve(factor, true, 500, b::copyRow, twice::setRow);
    Matrix precision =
        Matrix.of(size, size, (i, row) -> Arrays.setAll(row, j -> precision(size, i, j)));
    for (int i : new int[] {0, 250, 499}) {
      assertThat(twice.row(i)).containsExactly(precision.times(b.row(i)), within(1e-12));
      assertThat(once.get(i, size - 1))
          .isCloseTo(
              (b.get(i, size - 1) - 0.7 * b.get(i, size - 2)) / Math.sqrt(0.51), within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void multipliesLikePlainLoops(Backend backend, int size) {
    Matrix a = random(9, size);
    Matrix b = random(size, 600);
    assertThat(backend.multiply(a, b, false).row(8))
        .containsExactly(b.combineRows(a.row(8)), within(1e-12));
    assertThat(backend.multiply(a, b.transposed(), true).row(3))
        .containsExactly(b.combineRows(a.row(3)), within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void refusesAnIndefiniteMatrix(Backend backend, int size) {
    assertThat(
            backend.factor(
                size,
                (i, row) -> {
                  autoregressive(i, row);
                  row[i] = i == size - 1 ? 0.1 : 1;
                }))
        .isNull();
  }

  @Test
  void extendingEqualsFactoringAgain() {
    double[] row = new double[31];
    autoregressive(30, row);
    Cholesky extended =
        Cholesky.of(30, BackendTest::autoregressive).orElseThrow().extended(row, 0).orElseThrow();
    assertThat(extended.logDeterminant()).isCloseTo(30 * Math.log(0.51), within(1e-12));
    assertThat(extended.inverse().get(30, 29)).isCloseTo(precision(31, 30, 29), within(1e-12));
    assertThat(extended.solve(row)[30]).isCloseTo(1, within(1e-13));
  }

  @Test
  void refusesNotANumber() {
    assertThat(Cholesky.of(5, (i, row) -> Arrays.fill(row, Double.NaN))).isEmpty();
    assertThat(Cholesky.of(50, (i, row) -> Arrays.fill(row, Double.NaN))).isEmpty();
  }

  private static Matrix random(int rows, int columns) {
    return new Matrix(
        rows, columns, new SplittableRandom(rows).doubles((long) rows * columns, -1, 1).toArray());
  }
}
