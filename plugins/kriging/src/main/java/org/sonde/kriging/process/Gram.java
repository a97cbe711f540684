package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.Optional;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Cholesky;
import org.sonde.numerics.algebra.Matrix;

/**
 * The Cholesky factor L of the covariance matrix K of the sites' means, with L⁻¹F for the trend's
 * design matrix F. It depends on where the sites are, but not on their values.
 */
public final class Gram {
  /**
   * The default nugget, relative to the prior variance, is this times the number of sites. Rounding
   * errors in K grow with its size, and a smaller nugget may leave it without a factor.
   */
  private static final double NUGGET_PER_SITE = 1e-15;

  /** A matrix that does not factor with a nugget as large as its diagonal is given up. */
  private static final double LARGEST_NUGGET = 1;

  final Prior prior;
  final Trend trend;
  final PriorRows rows;
  final Cholesky factor;
  final double nugget;
  final double[] noiseOfMeans;

  /** L⁻¹F, one array for each term. */
  final double[][] whitenedTerms;

  /** The factor of A = FᵀK⁻¹F plus the coefficients' prior precision. */
  final Cholesky trendFactor;

  private final Sites sites;

  private Gram(
      Prior prior,
      Trend trend,
      Sites sites,
      PriorRows rows,
      double[] noiseOfMeans,
      Cholesky factor,
      double nugget) {
    this.prior = prior;
    this.trend = trend;
    this.sites = sites;
    this.rows = rows;
    this.noiseOfMeans = noiseOfMeans;
    this.factor = factor;
    this.nugget = nugget;
    whitenedTerms = terms();
    Arrays.setAll(whitenedTerms, term -> factor.whiten(whitenedTerms[term]));
    Cholesky growing = Cholesky.of(0, (i, row) -> {}).orElseThrow();
    for (int term = 0; term < trend.size(); term++) {
      double[] row = project(whitenedTerms[term]);
      row[term] += trend.precision(term);
      growing = growing.extended(row, 1e-14 * row[term]).orElseThrow(Gram::notFinite);
    }
    trendFactor = growing;
  }

  static double safeNugget(int sites) {
    return NUGGET_PER_SITE * Math.max(10, sites);
  }

  /**
   * Factors with this nugget, or with a larger one if it must: doubled until safe, then tenfold.
   */
  static Optional<Gram> of(Prior prior, Trend trend, Sites sites, double leastNugget) {
    PriorRows rows = new PriorRows(prior, sites.points(), sites.levels());
    double[] noise = prior.noiseOfMeans(sites);
    for (double tried = leastNugget;
        tried <= LARGEST_NUGGET;
        tried = Math.max((tried < safeNugget(sites.size()) ? 2 : 10) * tried, NUGGET_PER_SITE)) {
      double nugget = tried;
      Optional<Cholesky> factor =
          Cholesky.of(sites.size(), (i, row) -> fillLower(rows, sites, noise, nugget, i, row));
      if (factor.isPresent()) {
        return Optional.of(new Gram(prior, trend, sites, rows, noise, factor.get(), nugget));
      }
    }
    return Optional.empty();
  }

  /** The same with further sites, in O(n²) for each. */
  Gram extended(Sites more) {
    Sites all = sites.followedBy(more);
    PriorRows allRows = new PriorRows(prior, all.points(), all.levels());
    double[] noise = Sites.join(noiseOfMeans, prior.noiseOfMeans(more));
    Cholesky grown = factor;
    double[] row = new double[all.size()];
    for (int i = sites.size(); i < all.size(); i++) {
      fillLower(allRows, all, noise, nugget, i, row);
      grown =
          grown
              .extended(row, Math.max(nugget, safeNugget(i)) * row[i])
              .orElseThrow(Gram::notFinite);
    }
    return new Gram(prior, trend, all, allRows, noise, grown, nugget);
  }

  public Sites sites() {
    return sites;
  }

  /** What is taken off a level's values before {@link #precision} applies. */
  public double centre(int level) {
    return trend.centre(level);
  }

  /**
   * Sets the row to site i's covariances with the sites up to itself, noise and nugget included.
   */
  public void fillLower(int i, double[] row) {
    fillLower(rows, sites, noiseOfMeans, nugget, i, row);
  }

  /** F, one array for each of the trend's terms. */
  public double[][] terms() {
    double[][] terms = new double[trend.size()][sites.size()];
    for (int i = 0; i < sites.size(); i++) {
      double[] atSite = trend.at(sites.points()[i], sites.levels()[i]);
      for (int term = 0; term < atSite.length; term++) {
        terms[term][i] = atSite[term];
      }
    }
    return terms;
  }

  /** The prior precision of a term's coefficient; zero where the data determine it. */
  public double termPrecision(int term) {
    return trend.precision(term);
  }

  /** P = K⁻¹ − K⁻¹F A⁻¹ FᵀK⁻¹, so that the likelihood's quadratic form is yᵀPy. */
  public Matrix precision() {
    Matrix precision = factor.inverse();
    for (double[] direction : trendDirections()) {
      for (int i = 0; i < precision.data().length; i++) {
        precision.data()[i] -= direction[i / direction.length] * direction[i % direction.length];
      }
    }
    return precision;
  }

  double[] precisionDiagonal() {
    double[] diagonal = factor.inverseDiagonal();
    for (double[] direction : trendDirections()) {
      Arrays.setAll(diagonal, i -> diagonal[i] - direction[i] * direction[i]);
    }
    return diagonal;
  }

  /** Vectors g with P = K⁻¹ − Σ g gᵀ. */
  double[][] trendDirections() {
    double[][] directions = new double[trend.size()][];
    for (int term = 0; term < directions.length; term++) {
      double[] unit = new double[directions.length];
      unit[term] = 1;
      directions[term] =
          factor.finishSolve(addTerms(1, trendFactor.finishSolve(unit), new double[sites.size()]));
    }
    return directions;
  }

  /** (L⁻¹F)ᵀ v. */
  double[] project(double[] whitened) {
    double[] result = new double[whitenedTerms.length];
    Arrays.setAll(result, term -> Lanes.dot(whitenedTerms[term], whitened));
    return result;
  }

  /** Adds sign · L⁻¹F c to the vector, and returns it. */
  double[] addTerms(double sign, double[] coefficients, double[] whitened) {
    for (int term = 0; term < whitenedTerms.length; term++) {
      Lanes.addScaled(sign * coefficients[term], whitenedTerms[term], 0, whitened, sites.size());
    }
    return whitened;
  }

  static IllegalStateException notFinite() {
    return new IllegalStateException(
        "the kernel gave covariances that are not finite or not positive definite");
  }

  private static void fillLower(
      PriorRows rows, Sites sites, double[] noise, double nugget, int i, double[] row) {
    rows.fill(sites.points()[i], sites.levels()[i], i + 1, row);
    row[i] += nugget * row[i] + noise[i];
  }
}
