package org.sonde.variance;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Spectral;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Threads;
import org.sonde.numerics.algebra.Matrix;

/**
 * The integral with the kernel replaced by its sine series wherever it involves x: gᵀ(G ⊗ … ⊗ G)g,
 * where g = S ∘ (φ(t) − Σ λᵢ φ(siteᵢ)), plus the terms of an estimated trend.
 */
final class Hilbert implements Score {
  private final Kriging posterior;
  private final SineBasis basis;
  private final int sites;
  private final double[] spectrum;
  private final Matrix gram;

  // The sites' basis values: the first input's with a column for each site, the others' with a row.
  private final Matrix first;
  private final Matrix others;

  /** The averages of each trend term times the basis. */
  private final double[][] trendAverages;

  Hilbert(Kriging posterior, SineBasis basis) {
    this.posterior = posterior;
    this.basis = basis;
    double[][] points = posterior.sites();
    sites = points.length;
    if (!basis.fits(sites)) {
      throw new BadInputException(
          "hilbert's basis of "
              + basis.size()
              + " for each input is too large for "
              + sites
              + " runs; lower basis, or use method: quadrature");
    }
    spectrum = basis.spectrum(posterior.correlation().capability(Spectral.class).orElseThrow());
    Lanes.scale(posterior.processVariance(), spectrum, spectrum.length);
    gram = basis.gram();
    first =
        Matrix.of(
                sites,
                basis.size(),
                (i, row) -> System.arraycopy(basis.values(points[i][0]), 0, row, 0, row.length))
            .transposed();
    others =
        Matrix.of(
            sites,
            basis.count() / basis.size(),
            (i, row) ->
                System.arraycopy(
                    basis.product(1, k -> basis.values(points[i][k])), 0, row, 0, row.length));
    trendAverages = new double[posterior.trendTerms()][];
    Arrays.setAll(
        trendAverages,
        term -> basis.product(0, k -> k == term - 1 ? basis.firstMoments() : basis.means()));
  }

  /** The series of cov(·, t), with its inner products with the basis and the trend's terms. */
  private record Series(
      double[] coefficients, double[] multipliers, double[] onBasis, double[] onTrend) {
    double meanSquare() {
      return Math.max(0, Lanes.dot(coefficients, onBasis) + Lanes.dot(multipliers, onTrend));
    }
  }

  @Override
  public double[] at(double[][] points) {
    Matrix expansion =
        new Matrix(points.length, sites + trendAverages.length, posterior.expansion(points));
    double[] squares = new double[points.length];
    Threads.forEach(
        points.length, i -> squares[i] = series(points[i], expansion.row(i)).meanSquare());
    return squares;
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    Series series = series(point, posterior.expansion(new double[][] {point}));
    double[] weightedSpectrum = series.onBasis.clone();
    Lanes.multiply(spectrum, weightedSpectrum, weightedSpectrum.length);
    Matrix onSites =
        new Matrix(basis.size(), others.columns(), weightedSpectrum).timesTransposed(others);
    Lanes.multiply(first.data(), onSites.data(), first.data().length);
    double[] coefficients =
        Arrays.copyOf(
            onSites.combineRows(DoubleStream.generate(() -> -1).limit(basis.size()).toArray()),
            sites + trendAverages.length);
    System.arraycopy(series.onTrend, 0, coefficients, sites, trendAverages.length);
    double[] throughWeights = posterior.expansionGradient(point, coefficients);
    Arrays.setAll(
        gradient,
        input ->
            2
                * (throughWeights[input]
                    + Lanes.dot(
                        weightedSpectrum,
                        basis.product(
                            0,
                            k -> k == input ? basis.slopes(point[k]) : basis.values(point[k])))));
    return series.meanSquare();
  }

  /** The worst relative error with which the series gives back the variance at the probes. */
  double disagreement(double[][] probes) {
    double[] variances = posterior.predict(probes).variances();
    return IntStream.range(0, probes.length)
        .mapToDouble(
            i -> {
              double[] t = probes[i];
              Series series = series(t, posterior.expansion(new double[][] {t}));
              double trend =
                  IntStream.range(0, trendAverages.length)
                      .mapToDouble(term -> series.multipliers[term] * (term == 0 ? 1 : t[term - 1]))
                      .sum();
              return Math.abs(
                  (Lanes.dot(series.coefficients, basis.product(0, k -> basis.values(t[k])))
                              + trend)
                          / variances[i]
                      - 1);
            })
        .max()
        .orElse(0);
  }

  private Series series(double[] point, double[] expansion) {
    double[] coefficients = basis.product(0, k -> basis.values(point[k]));
    Lanes.addScaled(-1, weightedSites(expansion), 0, coefficients, coefficients.length);
    Lanes.multiply(spectrum, coefficients, coefficients.length);
    // Each pass applies G along one input and moves that input to the back.
    double[] onBasis = coefficients;
    for (int k = 0; k < basis.dimension(); k++) {
      onBasis = new Matrix(basis.size(), others.columns(), onBasis).transposed().times(gram).data();
    }
    double[] multipliers = Arrays.copyOfRange(expansion, sites, expansion.length);
    double[] onTrend = new double[multipliers.length];
    for (int term = 0; term < multipliers.length; term++) {
      Lanes.addScaled(multipliers[term], trendAverages[term], 0, onBasis, onBasis.length);
      onTrend[term] =
          Lanes.dot(coefficients, trendAverages[term]) + multipliers[term] / (term == 0 ? 1 : 3);
    }
    return new Series(coefficients, multipliers, onBasis, onTrend);
  }

  private double[] weightedSites(double[] weights) {
    if (basis.dimension() == 1) {
      return first.times(weights);
    }
    return Matrix.of(
            basis.size(),
            sites,
            (j, row) -> {
              first.copyRow(j, row);
              Lanes.multiply(weights, row, sites);
            })
        .times(others)
        .data();
  }
}
