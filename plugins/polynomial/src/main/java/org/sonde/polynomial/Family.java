package org.sonde.polynomial;

import java.util.List;
import org.sonde.api.problem.Domain;

/** Polynomials ψ₀ = 1, ψ₁, … that are orthonormal under one scaled input's measure. */
enum Family {
  LEGENDRE,
  HERMITE;

  static List<Family> of(Domain domain) {
    return domain.axes().stream()
        .map(
            axis ->
                switch (axis.measure()) {
                  case UNIFORM -> LEGENDRE;
                  case NORMAL -> HERMITE;
                })
        .toList();
  }

  /** ψ₀(x) to ψ_degree(x), by x ψₖ = bₖ₊₁ ψₖ₊₁ + bₖ ψₖ₋₁. */
  double[] values(double x, int degree) {
    double[] values = new double[degree + 1];
    values[0] = 1;
    for (int k = 0; k < degree; k++) {
      values[k + 1] = (x * values[k] - (k > 0 ? coupling(k) * values[k - 1] : 0)) / coupling(k + 1);
    }
    return values;
  }

  /** bₖ. */
  double coupling(int k) {
    return this == HERMITE ? Math.sqrt(k) : k / Math.sqrt(4.0 * k * k - 1);
  }
}
