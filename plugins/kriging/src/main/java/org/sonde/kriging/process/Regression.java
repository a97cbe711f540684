package org.sonde.kriging.process;

import java.util.Arrays;
import org.sonde.numerics.Lanes;

/**
 * Generalised least squares of the sites' values on the trend.
 *
 * @param coefficients the trend's, β
 * @param whitenedResidual L⁻¹(y − Fβ)
 * @param weights α = K⁻¹(y − Fβ)
 * @param quadraticForm yᵀPy
 */
record Regression(
    double[] coefficients, double[] whitenedResidual, double[] weights, double quadraticForm) {
  static Regression of(Gram gram, double[] values) {
    double[] centred = new double[values.length];
    Arrays.setAll(centred, i -> values[i] - gram.centre(gram.sites().levels()[i]));
    double[] residual = gram.factor.whiten(centred);
    double[] coefficients = gram.trendFactor.solve(gram.project(residual));
    gram.addTerms(-1, coefficients, residual);
    double form = Lanes.dot(residual, residual);
    for (int term = 0; term < coefficients.length; term++) {
      form += gram.trend.precision(term) * coefficients[term] * coefficients[term];
    }
    return new Regression(coefficients, residual, gram.factor.finishSolve(residual), form);
  }
}
