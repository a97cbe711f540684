package org.sonde.kriging.kernel;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.sonde.numerics.TanhSinh;

/** ∫ (u² − q)^κ (1 − u)^(μ−1) du / B(1 + 2κ, μ), from √q to 1; zero from q = 1 on. */
final class WendlandProfile implements Profile {
  private final double mu;
  private final double kappa;

  // It is not smooth at either end of its support, so each half has a table that starts there.
  private final DyadicTable inner;
  private final DyadicTable outer;

  WendlandProfile(double mu, double kappa) {
    this.mu = mu;
    this.kappa = kappa;
    inner = new DyadicTable(q -> exact(Math.sqrt(q), 1 - Math.sqrt(q)));
    outer = new DyadicTable(rest -> exact(Math.sqrt(1 - rest), rest / (1 + Math.sqrt(1 - rest))));
  }

  @Override
  public void values(double[] row, int count) {
    for (int i = 0; i < count; i++) {
      double q = row[i];
      row[i] = q < 0.5 ? inner.value(q) : q < 1 ? outer.value(1 - q) : 0;
    }
  }

  @Override
  public void slopes(double[] row, int count) {
    for (int i = 0; i < count; i++) {
      double q = row[i];
      row[i] = q < 0.5 ? inner.slope(q) : q < 1 ? -outer.slope(1 - q) : 0;
    }
  }

  @Override
  public double spectrum(int dimension, double squaredFrequency) {
    double half = dimension / 2.0;
    double lambda = half + 0.5 + kappa;
    double logAtZero =
        half * Math.log(Math.PI)
            + LogGamma.value(kappa + 1)
            - LogGamma.value(half + kappa + 1)
            + LogBeta.value(2 * lambda, mu)
            - LogBeta.value(1 + 2 * kappa, mu);
    return Math.exp(logAtZero)
        * new Hypergeometric(lambda, lambda + mu / 2, lambda + (mu + 1) / 2)
            .atMinus(squaredFrequency / 4);
  }

  @Override
  public double smoothness() {
    return kappa + 0.5;
  }

  @Override
  public double halfWidth() {
    return (1 + kappa / 2) / (1 + mu);
  }

  private double exact(double r, double rest) {
    double integral =
        TanhSinh.integrate(
            (t, oneMinusT) ->
                Math.pow(t * (2 * r + rest * t), kappa) * Math.pow(oneMinusT, mu - 1));
    return Math.pow(rest, mu + kappa) * integral / Math.exp(LogBeta.value(1 + 2 * kappa, mu));
  }
}
