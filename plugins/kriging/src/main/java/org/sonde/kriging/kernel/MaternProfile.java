package org.sonde.kriging.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.gamma.LogGamma;
import org.sonde.api.model.Integrable;
import org.sonde.numerics.Lanes;

/** 2^(1−ν) s^ν K_ν(s) / Γ(ν), where s = √(2νq). */
abstract sealed class MaternProfile implements Profile {
  /** For ν = 1/2, 3/2, 5/2 and 7/2 it is one of these polynomials in s, times exp(−s). */
  private static final double[][] POLYNOMIALS = {
    {1, 0, 0, 0}, {1, 1, 0, 0}, {1, 1, 1.0 / 3, 0}, {1, 1, 0.4, 1.0 / 15}
  };

  final double nu;

  private MaternProfile(double nu) {
    this.nu = nu;
  }

  static MaternProfile of(double nu) {
    int order = (int) nu;
    return nu == order + 0.5 && order < POLYNOMIALS.length
        ? new HalfInteger(nu, POLYNOMIALS[order])
        : new Tabulated(nu);
  }

  @Override
  public double spectrum(int dimension, double squaredFrequency) {
    double half = dimension / 2.0;
    return Math.exp(
        half * Math.log(2 * Math.PI / nu)
            + LogGamma.value(nu + half)
            - LogGamma.value(nu)
            - (nu + half) * Math.log1p(squaredFrequency / (2 * nu)));
  }

  @Override
  public double smoothness() {
    return nu;
  }

  private static final class HalfInteger extends MaternProfile {
    private final double[] polynomial;
    private final double[] slope;

    HalfInteger(double nu, double[] polynomial) {
      super(nu);
      this.polynomial = polynomial;
      // The derivative in q is ν (P′ − P) exp(−s) / s, and s divides P′ − P when ν > 1.
      slope =
          new double[] {
            nu * (2 * polynomial[2] - polynomial[1]),
            nu * (3 * polynomial[3] - polynomial[2]),
            -nu * polynomial[3],
            0
          };
    }

    @Override
    public void values(double[] row, int count) {
      Lanes.dampedCubic(2 * nu, polynomial, row, count);
    }

    @Override
    public void slopes(double[] row, int count) {
      if (nu > 1) {
        Lanes.dampedCubic(2 * nu, slope, row, count);
        return;
      }
      for (int i = 0; i < count; i++) {
        double s = Math.sqrt(row[i]);
        row[i] = s == 0 ? 0 : -Math.exp(-s) / (2 * s);
      }
    }

    @Override
    public Optional<Integrable> integrals(double[] lengths) {
      return Optional.of(
          new MaternIntegrals(
              polynomial,
              Arrays.stream(lengths).map(length -> Math.sqrt(2 * nu) / length).toArray()));
    }
  }

  private static final class Tabulated extends MaternProfile {
    private final DyadicTable table = new DyadicTable(this::exact);

    Tabulated(double nu) {
      super(nu);
    }

    @Override
    public void values(double[] row, int count) {
      for (int i = 0; i < count; i++) {
        row[i] = table.value(row[i]);
      }
    }

    @Override
    public void slopes(double[] row, int count) {
      for (int i = 0; i < count; i++) {
        row[i] = table.slope(row[i]);
      }
    }

    /**
     * The Matérn is a mixture of Gaussians: ∫ exp(νu − eᵘ − (νq/2) e⁻ᵘ) du / Γ(ν). The trapezoid
     * rule, outward from the peak, converges geometrically.
     */
    private double exact(double q) {
      double halfNuQ = nu * q / 2;
      double curvature = Math.sqrt(nu * nu + 4 * halfNuQ);
      double peak = (nu + curvature) / 2;
      double halfNuQOverPeak = halfNuQ / peak;
      double logHeight = nu * Math.log(peak) - peak - halfNuQOverPeak - LogGamma.value(nu);
      if (logHeight < -120) {
        return 0;
      }
      double step = Math.min(0.2, 0.5 / Math.sqrt(curvature));
      double sum = 1;
      for (int direction = -1; direction <= 1; direction += 2) {
        double term = 1;
        for (int i = 1; term > 1e-18; i++) {
          double u = direction * i * step;
          term =
              Math.exp(
                  nu * u
                      - peak * Math.expm1(u)
                      - (halfNuQOverPeak == 0 ? 0 : halfNuQOverPeak * Math.expm1(-u)));
          sum += term;
        }
      }
      return Math.exp(logHeight) * step * sum;
    }
  }
}
