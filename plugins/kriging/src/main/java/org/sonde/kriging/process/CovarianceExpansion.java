package org.sonde.kriging.process;

import java.util.Arrays;
import org.sonde.api.model.Covariances;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/**
 * Writes the posterior covariance of a point t with any x as k(x, t) − λ(t)·k(x, sites) +
 * μ(t)·f(x). Only t needs a triangular solve, so many fixed x, such as quadrature nodes, are cheap.
 */
final class CovarianceExpansion {
  private final Conditioned process;
  private final Gram gram;
  private final int level;

  /** K⁻¹F, one array for each term. */
  private final double[][] solvedTerms;

  /** F, likewise. */
  private final double[][] terms;

  /** For points t at this level. */
  CovarianceExpansion(Conditioned process, int level) {
    this.process = process;
    this.gram = process.gram();
    this.level = level;
    terms = gram.terms();
    solvedTerms =
        Arrays.stream(gram.whitenedTerms).map(gram.factor::finishSolve).toArray(double[][]::new);
  }

  /** A row for each point, holding λ and then μ. */
  Matrix at(double[][] points) {
    int size = process.size();
    Matrix result = Matrix.zeros(points.length, size + solvedTerms.length);
    gram.factor.solveRows(
        points.length,
        (i, row) -> process.covariances(points[i], level, row),
        (i, row) -> {
          // Fᵀ(K⁻¹k), not (K⁻¹F)ᵀk, whose rounding the multipliers would magnify.
          double[] gap = gram.trend.at(points[i], level);
          Arrays.setAll(gap, term -> gap[term] - Lanes.dot(terms[term], row));
          double[] multipliers = gram.trendFactor.solve(gap);
          for (int term = 0; term < solvedTerms.length; term++) {
            Lanes.addScaled(multipliers[term], solvedTerms[term], 0, row, size);
            result.set(i, size + term, multipliers[term]);
          }
          System.arraycopy(row, 0, result.data(), i * result.columns(), size);
        });
    return result;
  }

  /**
   * The gradient of a row's dot product with the coefficients, by solving the transposed system.
   */
  double[] gradient(double[] point, double[] coefficients) {
    double[] whitened = gram.factor.whiten(coefficients);
    double[] onTerms = gram.project(whitened);
    Lanes.addScaled(1, coefficients, process.size(), onTerms, onTerms.length);
    double[] solved = gram.trendFactor.solve(onTerms);
    return process.gradient(
        point, level, gram.factor.finishSolve(gram.addTerms(-1, solved, whitened)), solved);
  }

  /** Posterior covariances with anchors at any level. */
  Covariances covariancesWith(double[][] anchors, int anchorLevel) {
    int size = process.size();
    int[] levels = new int[anchors.length];
    Arrays.fill(levels, anchorLevel);
    PriorRows prior = new PriorRows(gram.prior, anchors, levels);
    Sites sites = gram.sites();
    double[][] atAnchors =
        Arrays.stream(anchors)
            .map(anchor -> gram.trend.at(anchor, anchorLevel))
            .toArray(double[][]::new);
    // A row for each site, since the anchors are usually many and long rows vectorise.
    Matrix basis =
        Matrix.of(
            size + solvedTerms.length,
            anchors.length,
            (i, row) -> {
              if (i < size) {
                prior.fill(sites.points()[i], sites.levels()[i], anchors.length, row);
                Lanes.scale(-1, row, anchors.length);
              } else {
                Arrays.setAll(row, j -> atAnchors[j][i - size]);
              }
            });
    return new Covariances() {
      @Override
      public double[] at(double[][] points) {
        Matrix result = CovarianceExpansion.this.at(points).times(basis);
        return result
            .setRows(
                (i, row) -> {
                  prior.fill(points[i], level, anchors.length, row);
                  Lanes.addScaled(1, result.data(), i * anchors.length, row, anchors.length);
                })
            .data();
      }

      @Override
      public double[] gradient(double[] point, double[] weights) {
        double[] gradient = CovarianceExpansion.this.gradient(point, basis.times(weights));
        prior.addPointGradient(point, level, weights, gradient);
        return gradient;
      }
    };
  }
}
