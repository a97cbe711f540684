package org.sonde.engine.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

class BasisTest {
  private static final int LENGTH = 40;

  /** Rows that mix three orthogonal waves, with weights that fall by this factor. */
  private static Matrix waves(int rows, double fall) {
    double[] mixes = new SplittableRandom(1).doubles(3L * rows, -1, 1).toArray();
    return new Matrix(rows, 3, mixes)
        .times(
            Matrix.of(
                3, LENGTH, (k, row) -> Arrays.setAll(row, j -> Math.pow(fall, k) * wave(k, j))));
  }

  private static double wave(int number, int position) {
    return Math.sqrt(2.0 / LENGTH)
        * Math.sin(2 * Math.PI * (number + 1) * (position + 0.3) / LENGTH);
  }

  @Test
  void principalComponentsComeInOrderAndStopAtTheRank() {
    Matrix found = PrincipalComponents.of(waves(200, 0.01), 6);

    assertThat(found.rows()).isEqualTo(3);
    for (int k = 0; k < 3; k++) {
      double product = 0;
      for (int j = 0; j < LENGTH; j++) {
        product += found.get(k, j) * wave(k, j);
      }
      assertThat(Math.abs(product)).isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void asManyKnotsAsTheRankGiveTheWholeCurve() {
    Matrix rows = waves(30, 0.5);

    int[] knots = Knots.choose(rows, 12);

    assertThat(knots).hasSize(3);
    double[] left = Knots.basis(rows, new double[LENGTH], knots).remainder(rows).data();
    assertThat(Lanes.dot(left, left)).isLessThan(1e-20);
  }

  @Test
  void aShortCurveHasAKnotAtEachValueThatVaries() {
    Matrix rows = new Matrix(2, 3, new double[] {1, 0, 2, -1, 0, -2});

    int[] knots = Knots.choose(rows, 12);

    assertThat(knots).containsExactly(0, 2);
    assertThat(Knots.basis(rows, new double[3], knots).loadings().data())
        .containsExactly(1, 0, 0, 0, 0, 1);
  }

  @Test
  void errorsThatMoveTogetherAreCorrelatedAndKeepAShareOfTheirOwn() {
    SplittableRandom random = new SplittableRandom(2);
    Matrix errors = Matrix.zeros(300, 3);
    for (int i = 0; i < errors.rows(); i++) {
      double shared = random.nextGaussian();
      errors.setRow(i, new double[] {shared, -shared, random.nextGaussian()});
    }

    Matrix factors = ErrorCorrelation.factors(errors);

    assertThat(factors.transposed().times(factors).row(0))
        .containsExactly(new double[] {0.95, -0.95, 0}, within(0.1));
    assertThat(Arrays.stream(Rows.column(factors, 2)).map(f -> f * f).sum())
        .isCloseTo(0.95, within(1e-9));
  }
}
