package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;
import org.sonde.numerics.algebra.Cholesky;

/** What kernels promise. */
final class KernelChecks {
  private static final int POINTS = 12;

  private KernelChecks() {}

  static void all(Trial trial) {
    double[][] points = trial.probes(POINTS);
    double[] elsewhere = trial.observe(1, Trial::wave).points()[0];
    for (Kernel kernel : trial.make(Kernel.class).alternatives()) {
      assertThat(kernel.free())
          .allSatisfy(
              free ->
                  assertThat(free.typical()).as(free.name()).isBetween(free.lower(), free.upper()));
      double[] typical =
          kernel.free().stream().mapToDouble(Kernel.Hyperparameter::typical).toArray();
      positiveDefinite(kernel.at(typical), points);

      double[] weights = Trial.random().doubles(POINTS, -1, 1).toArray();
      Correlation.Rows rows = kernel.at(typical).against(points);
      double[] byPoint = new double[elsewhere.length];
      rows.addPointGradient(elsewhere, POINTS, weights, byPoint);
      Differences.assertGradient(byPoint, x -> weighted(rows, x, weights), elsewhere, 1e-4);
      double[] byParameter = new double[typical.length];
      rows.addParameterGradient(elsewhere, POINTS, weights, byParameter);
      Differences.assertGradient(
          byParameter,
          values -> weighted(kernel.at(values).against(points), elsewhere, weights),
          typical,
          1e-4);
    }
  }

  private static void positiveDefinite(Correlation correlation, double[][] points) {
    Correlation.Rows rows = correlation.against(points);
    double[][] matrix = new double[POINTS][POINTS];
    for (int i = 0; i < POINTS; i++) {
      rows.fill(points[i], POINTS, matrix[i]);
      assertThat(matrix[i][i]).isCloseTo(correlation.self(points[i]), withinPercentage(1e-7));
      for (int j = 0; j < i; j++) {
        assertThat(matrix[i][j])
            .as("symmetry")
            .isCloseTo(matrix[j][i], within(1e-10 * matrix[i][i]));
      }
    }
    assertThat(
            Cholesky.of(
                POINTS,
                (i, row) -> {
                  System.arraycopy(matrix[i], 0, row, 0, i + 1);
                  row[i] *= 1 + 1e-9;
                }))
        .as("the Cholesky factor")
        .isPresent();
  }

  private static double weighted(Correlation.Rows rows, double[] x, double[] weights) {
    double[] row = new double[POINTS];
    rows.fill(x, POINTS, row);
    return IntStream.range(0, POINTS).mapToDouble(j -> weights[j] * row[j]).sum();
  }
}
