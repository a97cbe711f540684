package org.sonde.multilevel;

import java.util.Arrays;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.numerics.Lanes;

/**
 * y = ρ(x) · below + δ(x).
 *
 * @param rho the coefficients of 1, then of each input, then of each input's square, and so on
 */
record LinearLevel(KrigingPosterior part, double[] rho) implements LevelModel {
  @Override
  public LevelModel withPart(KrigingPosterior other) {
    return new LinearLevel(other, rho);
  }

  @Override
  public double[] factors(double[][] points, double[] below) {
    return Arrays.stream(points).mapToDouble(x -> factor(rho, x)).toArray();
  }

  /** ρ(x). */
  static double factor(double[] rho, double[] x) {
    return Lanes.dot(rho, terms(x, rho.length));
  }

  static double[] terms(double[] x, int count) {
    double[] terms = new double[count];
    Arrays.setAll(
        terms, j -> j == 0 ? 1 : x[(j - 1) % x.length] * (j > x.length ? terms[j - x.length] : 1));
    return terms;
  }
}
