package org.sonde.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.algebra.Matrix;

class BoundedQuasiNewtonTest {
  private static double rosenbrock(double[] x, double[] gradient) {
    double bend = x[1] - x[0] * x[0];
    gradient[0] = -400 * x[0] * bend - 2 * (1 - x[0]);
    gradient[1] = 200 * bend;
    return 100 * bend * bend + (1 - x[0]) * (1 - x[0]);
  }

  private static double[] minimise(Objective objective, double upperX) {
    return new BoundedQuasiNewton(new double[] {-2, -2}, new double[] {upperX, 2}, 1e-14, 200, 1)
        .minimise(objective, new double[] {-1.2, 1}, 0.1)
        .x();
  }

  @Test
  void followsACurvedValley() {
    assertThat(minimise(BoundedQuasiNewtonTest::rosenbrock, 2))
        .containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @Test
  void stopsAtABound() {
    assertThat(minimise(BoundedQuasiNewtonTest::rosenbrock, 0.5))
        .containsExactly(new double[] {0.5, 0.25}, within(1e-6));
  }

  @Test
  void keepsOutOfForbiddenPoints() {
    double[] x =
        minimise(
            (point, gradient) ->
                point[0] > 0 ? Double.POSITIVE_INFINITY : rosenbrock(point, gradient),
            2);
    assertThat(x[0]).isBetween(-0.05, 0.0);
  }

  @Test
  void meetsTheOptimalityConditionsOfRandomQuadratics() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 100; trial++) {
      Matrix a = new Matrix(8, 6, random.doubles(48, -1, 1).toArray());
      double[] target = random.doubles(8, -2, 2).toArray();
      Objective objective =
          (x, gradient) -> {
            double[] residual = a.times(x);
            Lanes.addScaled(-1, target, 0, residual, 8);
            System.arraycopy(a.combineRows(residual), 0, gradient, 0, 6);
            return Lanes.dot(residual, residual) / 2;
          };
      double[] upper = {1, 1, 1, 1, 1, 1};
      double[] x =
          new BoundedQuasiNewton(new double[6], upper, 1e-13, 300, 1)
              .minimise(objective, new double[6], 0.1)
              .x();
      double[] gradient = new double[6];
      objective.evaluate(x, gradient);
      for (int i = 0; i < 6; i++) {
        assertThat(Math.max(0, Math.min(1, x[i] - gradient[i]))).isCloseTo(x[i], within(1e-4));
      }
    }
  }
}
