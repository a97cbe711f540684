package org.sonde.variance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Spectral;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.kernel.Form;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;
import org.sonde.testkit.Problems;

/** The series' error against the bounds on aliasing and truncation, for the domain (−1, 1). */
class SineBasisTest {
  private static double worstError(
      int dimension, double nu, double length, int size, double boundary) {
    Problem problem = Problems.box(dimension);
    Correlation kernel = Models.kernel(problem, nu, Form.ANISOTROPIC, length).at(new double[0]);
    SineBasis basis = new SineBasis(dimension, size, boundary);
    double[] spectrum = basis.spectrum(kernel.capability(Spectral.class).orElseThrow());
    double[][] points =
        Points.concat(
            problem.domain().spread(12, new SplittableRandom(1)),
            new double[][] {problem.domain().upper()});
    double[] row = new double[points.length];
    double worst = 0;
    for (double[] x : points) {
      kernel.against(points).fill(x, points.length, row);
      double[] weighted = basis.product(0, k -> basis.values(x[k]));
      Lanes.multiply(spectrum, weighted, weighted.length);
      for (int j = 0; j < points.length; j++) {
        double[] t = points[j];
        worst =
            Math.max(
                worst,
                Math.abs(Lanes.dot(weighted, basis.product(0, k -> basis.values(t[k]))) - row[j]));
      }
    }
    return worst;
  }

  @ParameterizedTest
  @CsvSource({"1, 0.3, 16, 2", "1, 0.3, 60, 1.5", "2, 0.2, 30, 1.6", "2, 0.5, 24, 2.5"})
  void gaussian(int d, double length, int m, double boundary) {
    double aliasing =
        (Math.pow(2, d) + 2 * d - 1)
            * Math.pow(3 + Math.sqrt(2 * Math.PI) * length / (4 * boundary), d)
            * Math.exp(-2 * Math.pow((boundary - 1) / length, 2));
    double truncation =
        4
            * Math.sqrt(2)
            / (Math.pow(Math.PI, 1.5) * length)
            * Math.pow(3, d - 1)
            * d
            * boundary
            / m
            * Math.exp(-Math.pow(Math.PI * length * m / boundary, 2) / 8);
    assertThat(worstError(d, Double.POSITIVE_INFINITY, length, m, boundary))
        .isLessThan(aliasing + truncation);
    assertThat(aliasing + truncation).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.5, 0.2, 2000, 3",
    "1, 1.5, 0.2, 200, 2",
    "1, 2.5, 0.3, 100, 2.5",
    "2, 1.5, 0.3, 200, 3",
    "2, 2.5, 0.3, 150, 3"
  })
  void matern(int d, double nu, double length, int m, double boundary) {
    double bessel =
        0.01
            * IntStream.range(0, 1000)
                .mapToDouble(i -> (i + 0.5) * 0.01)
                .map(t -> Math.exp(-4 * nu * Math.cosh(t)) * Math.cosh(nu * t))
                .sum();
    double aliasing =
        (d + Math.pow(2, d) - 1)
            * Math.pow(2, d + nu + 2)
            / Gamma.value(nu)
            * Math.pow(nu, nu)
            * bessel
            * Math.exp(2 * nu + Math.sqrt(2 * nu / d) / length * (1 - boundary));
    double beta = (d == 1 ? 1 : 4 + 2 / (2 * nu + 1)) / (2 * nu);
    double truncation =
        Math.pow(2, 2 * nu + d + 1)
            * d
            * Gamma.value(nu + d / 2.0)
            / Gamma.value(nu)
            * Math.pow(Math.PI, -2 * nu - d / 2.0)
            * Math.pow(2 * nu / (length * length), nu)
            * beta
            * Math.pow(boundary / m, 2 * nu);
    assertThat(worstError(d, nu, length, m, boundary)).isLessThan(aliasing + truncation);
    assertThat(aliasing + truncation).isLessThan(0.05);
  }
}
