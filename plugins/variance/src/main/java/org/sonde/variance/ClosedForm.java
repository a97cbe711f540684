package org.sonde.variance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.api.model.Integrable;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Stencil;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Threads;
import org.sonde.numerics.algebra.Matrix;

/**
 * The integrals for a product kernel, expanded into averages of products of two kernels. The terms
 * are as large as the prior and cancel down to the posterior, so tiny gains are lost in rounding.
 */
final class ClosedForm implements CovarianceProducts {
  /**
   * An integral smaller than this share of the terms that cancel in it is rounding error, and
   * counts as 0.
   */
  private static final double ROUNDING = 1e-15;

  private final Kriging posterior;
  private final Integrable integrals;
  private final double[][] sites;
  private final double variance;

  /**
   * The averages of products of the fixed functions: −k(x, site) for each site, then the trend's.
   */
  private final Matrix gram;

  ClosedForm(Kriging posterior, Domain domain) {
    this.posterior = posterior;
    integrals = posterior.correlation().capability(Integrable.class).orElseThrow();
    sites = posterior.sites();
    variance = posterior.processVariance();
    int size = sites.length + posterior.trendTerms();
    gram = Matrix.zeros(size, size);
    Threads.forEach(
        sites.length,
        i -> {
          double[] row = withFixed(sites[i], i);
          for (int j = i; j < size; j++) {
            gram.set(i, j, -row[j]);
            gram.set(j, i, -row[j]);
          }
        });
    for (int term = 0; term < posterior.trendTerms(); term++) {
      gram.set(
          sites.length + term,
          sites.length + term,
          term == 0 ? 1 : domain.axis(term - 1).secondMoment());
    }
  }

  @Override
  public double[] at(double[][] points) {
    Matrix expansion = expansion(points);
    Matrix images = expansion.times(gram);
    return Matrix.of(
            points.length,
            1,
            (i, square) -> {
              double[] row = expansion.row(i);
              double own = meanProduct(points[i], points[i]);
              double sum =
                  own + 2 * Lanes.dot(row, withFixed(points[i], 0)) + Lanes.dot(row, images.row(i));
              square[0] =
                  sum > ROUNDING * own * (1 + Lanes.dot(row, 0, row, sites.length)) ? sum : 0;
            })
        .data();
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    CovarianceProducts.super.withGradient(point, gradient);
    return at(new double[][] {point})[0];
  }

  @Override
  public Batch among(double[][] points) {
    Matrix expansion = expansion(points);
    Matrix crossed =
        Matrix.of(
            points.length,
            gram.rows(),
            (i, row) -> System.arraycopy(withFixed(points[i], 0), 0, row, 0, row.length));
    Matrix images = expansion.times(gram);
    Lanes.addScaled(1, crossed.data(), 0, images.data(), images.data().length);
    return new Batch() {
      @Override
      public Matrix matrix() {
        return Matrix.of(
            points.length,
            points.length,
            (i, row) ->
                Arrays.setAll(
                    row,
                    j ->
                        meanProduct(points[i], points[j])
                            + Lanes.dot(crossed.row(i), expansion.row(j))
                            + Lanes.dot(expansion.row(i), images.row(j))));
      }

      @Override
      public Matrix gradients(Matrix weights) {
        Matrix gradients = Matrix.zeros(points.length, points[0].length);
        for (int i = 0; i < points.length; i++) {
          double[] own = weights.row(i);
          double[] mixed = expansion.combineRows(own);
          // Only the smooth averages are differenced; the kriging weights have their exact
          // gradient.
          double[] gradient =
              Stencil.gradient(
                  Arrays.stream(Stencil.around(points[i]))
                      .mapToDouble(
                          near ->
                              Lanes.dot(mixed, withFixed(near, 0))
                                  + IntStream.range(0, own.length)
                                      .mapToDouble(j -> own[j] * meanProduct(near, points[j]))
                                      .sum())
                      .toArray());
          Lanes.addScaled(
              1,
              posterior.expansionGradient(points[i], images.combineRows(own)),
              0,
              gradient,
              gradient.length);
          gradients.setRow(i, gradient);
        }
        return gradients;
      }
    };
  }

  private Matrix expansion(double[][] points) {
    return new Matrix(points.length, gram.rows(), posterior.expansion(points));
  }

  private double meanProduct(double[] a, double[] b) {
    double product = variance * variance;
    for (int k = 0; k < a.length; k++) {
      product *= integrals.meanProduct(k, a[k], b[k]);
    }
    return product;
  }

  /** The averages of k(x, point) times each fixed function from a given one on. */
  private double[] withFixed(double[] point, int from) {
    double[] row = new double[sites.length + posterior.trendTerms()];
    for (int j = from; j < sites.length; j++) {
      row[j] = -meanProduct(point, sites[j]);
    }
    for (int term = 0; term < posterior.trendTerms(); term++) {
      row[sites.length + term] = variance;
      for (int k = 0; k < point.length; k++) {
        row[sites.length + term] *=
            k == term - 1 ? integrals.firstMoment(k, point[k]) : integrals.mean(k, point[k]);
      }
    }
    return row;
  }
}
