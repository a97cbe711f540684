package org.sonde.goals.relaxed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.kriging.process.Gram;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Cholesky;

/**
 * Kriging from the held sites: those whose value is fixed or at a bound. The Cholesky factor is
 * updated as sites join and leave.
 */
final class ActiveSet {
  /**
   * A floor on the pivots of the trend's normal equations, relative to their size. It matters only
   * when the held sites do not determine the trend.
   */
  private static final double LEAST_TREND_PIVOT = 1e-13;

  /** The first relative jitter to try when a factorisation fails. */
  private static final double ROUNDING = 1e-15;

  private final double[][] covariances;
  private final double[][] terms;
  private final double[] termPrecisions;
  private final List<Integer> order;
  private final boolean[] held;
  private Cholesky factor;

  /**
   * The kriging interpolant of the held values.
   *
   * @param weights α by site, and zero where it is not held
   */
  record Interpolant(double[] weights, double[] coefficients) {}

  ActiveSet(Gram gram, List<Integer> first) {
    int size = gram.sites().size();
    covariances = new double[size][];
    for (int i = 0; i < size; i++) {
      covariances[i] = new double[i + 1];
      gram.fillLower(i, covariances[i]);
    }
    terms = gram.terms();
    termPrecisions = IntStream.range(0, terms.length).mapToDouble(gram::termPrecision).toArray();
    held = new boolean[size];
    order = new ArrayList<>(first);
    order.forEach(site -> held[site] = true);
    factor = factored();
  }

  /**
   * Factors the held sites' covariances, adding jitter if needed: rounding can make a reordered
   * submatrix of a positive definite matrix fail.
   */
  private Cholesky factored() {
    int[] sites = sites();
    for (double jitter = ROUNDING; ; jitter *= 10) {
      Optional<Cholesky> tried =
          Cholesky.of(sites.length, (i, row) -> fill(sites[i], sites, i + 1, row));
      if (tried.isPresent() || jitter > 1) {
        return tried.orElseThrow();
      }
      for (int i = 0; i < covariances.length; i++) {
        covariances[i][i] *= 1 + jitter;
      }
    }
  }

  boolean holds(int site) {
    return held[site];
  }

  void add(int site) {
    order.add(site);
    held[site] = true;
    double[] row = new double[order.size()];
    fill(site, sites(), row.length, row);
    factor = factor.extended(row, 0).orElseGet(this::factored);
  }

  void remove(int site) {
    int position = order.indexOf(site);
    order.remove(position);
    held[site] = false;
    factor = factor.without(position);
  }

  /** Interpolates the values at the held sites, and ignores the others. */
  Interpolant through(double[] values) {
    int[] sites = sites();
    double[] residual = whitened(values, sites);
    double[][] basis =
        Arrays.stream(terms).map(term -> whitened(term, sites)).toArray(double[][]::new);
    Cholesky normal = Cholesky.of(0, (i, row) -> {}).orElseThrow();
    for (int term = 0; term < basis.length; term++) {
      double[] row = products(basis, basis[term]);
      row[term] += termPrecisions[term];
      normal =
          normal
              .extended(row, LEAST_TREND_PIVOT * Math.max(row[term], 1 / covariances[0][0]))
              .orElseThrow();
    }
    double[] coefficients = normal.solve(products(basis, residual));
    for (int term = 0; term < basis.length; term++) {
      Lanes.addScaled(-coefficients[term], basis[term], 0, residual, sites.length);
    }
    double[] solved = factor.finishSolve(residual);
    double[] weights = new double[held.length];
    for (int k = 0; k < sites.length; k++) {
      weights[sites[k]] = solved[k];
    }
    return new Interpolant(weights, coefficients);
  }

  /** The interpolant at the sites that are not held. The other entries mean nothing. */
  double[] atFreeSites(Interpolant interpolant) {
    double[] weights = interpolant.weights();
    double[] values = new double[held.length];
    for (int i = 0; i < held.length; i++) {
      if (held[i]) {
        Lanes.addScaled(weights[i], covariances[i], 0, values, i);
      } else {
        values[i] = Lanes.dot(covariances[i], 0, weights, i);
      }
    }
    for (int term = 0; term < terms.length; term++) {
      Lanes.addScaled(interpolant.coefficients()[term], terms[term], 0, values, held.length);
    }
    return values;
  }

  /** About how much rounding there is in the interpolant's values. */
  double rounding(Interpolant interpolant) {
    double[] weights = interpolant.weights();
    return Math.ulp(1.0) * covariances[0][0] * Math.sqrt(Lanes.dot(weights, weights));
  }

  private int[] sites() {
    return order.stream().mapToInt(site -> site).toArray();
  }

  private void fill(int site, int[] others, int count, double[] row) {
    double[] own = covariances[site];
    for (int k = 0; k < count; k++) {
      row[k] = others[k] <= site ? own[others[k]] : covariances[others[k]][site];
    }
  }

  private double[] whitened(double[] bySite, int[] sites) {
    double[] chosen = new double[sites.length];
    Arrays.setAll(chosen, k -> bySite[sites[k]]);
    return factor.whiten(chosen);
  }

  private static double[] products(double[][] basis, double[] vector) {
    return Arrays.stream(basis).mapToDouble(term -> Lanes.dot(term, vector)).toArray();
  }
}
