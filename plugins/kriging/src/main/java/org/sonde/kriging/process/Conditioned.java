package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.List;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.problem.Site;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Scratch;
import org.sonde.numerics.algebra.Matrix;

/** A process conditioned on its sites: universal kriging at any level. It is immutable. */
public final class Conditioned {
  private static final Scratch ROW = new Scratch();

  private final Settings settings;
  private final Observations data;
  private final Gram gram;
  private final double[] values;
  private final Regression regression;

  Conditioned(Settings settings, Observations data, Gram gram, double[] values) {
    this.settings = settings;
    this.data = data;
    this.gram = gram;
    this.values = values;
    regression = Regression.of(gram, values);
  }

  Observations observations() {
    return data;
  }

  public Gram gram() {
    return gram;
  }

  /** The sites' values: their means, unless they were relaxed or are pending. */
  double[] values() {
    return values.clone();
  }

  Settings settings() {
    return settings;
  }

  Regression regression() {
    return regression;
  }

  public double[] means(double[][] points, int level) {
    return Matrix.of(
            points.length,
            1,
            (i, mean) ->
                mean[0] =
                    trendAt(points[i], level)
                        + Lanes.dot(
                            regression.weights(), covariances(points[i], level, ROW.row(size()))))
        .data();
  }

  Prediction predict(double[][] points, int level) {
    Prediction prediction = new Prediction(new double[points.length], new double[points.length]);
    gram.factor.whitenRows(
        points.length,
        (i, row) ->
            prediction.means()[i] =
                trendAt(points[i], level)
                    + Lanes.dot(regression.weights(), covariances(points[i], level, row)),
        (i, row) ->
            prediction.variances()[i] = Math.max(0, covariance(points[i], level, row, level, row)));
    return prediction;
  }

  /** The posterior covariance of two levels at each point. */
  public double[] covarianceOfLevels(double[][] points, int level, int other) {
    Matrix whitened = Matrix.zeros(points.length, size());
    gram.factor.whitenRows(
        points.length, (i, row) -> covariances(points[i], other, row), whitened::setRow);
    double[] result = new double[points.length];
    gram.factor.whitenRows(
        points.length,
        (i, row) -> covariances(points[i], level, row),
        (i, row) -> result[i] = covariance(points[i], level, row, other, whitened.row(i)));
    return result;
  }

  Slope slope(double[] x, int level) {
    double[] row = covariances(x, level, new double[size()]);
    double[] whitened = gram.factor.whiten(row);
    double[] multipliers = gram.trendFactor.solve(trendResidual(x, level, whitened));
    double variance = Math.max(0, covariance(x, level, whitened, level, whitened));
    double[] weights = gram.factor.finishSolve(gram.addTerms(1, multipliers, whitened));
    Lanes.scale(-1, weights, weights.length);
    double[] half = gradient(x, level, weights, multipliers);
    if (!gram.prior.correlations().stream().allMatch(Correlation::stationary)) {
      new PriorRows(gram.prior, new double[][] {x}, new int[] {level})
          .addPointGradient(x, level, new double[] {1}, half);
    }
    Lanes.scale(2, half, half.length);
    return new Slope(
        trendAt(x, level) + Lanes.dot(regression.weights(), row),
        variance,
        gradient(x, level, regression.weights(), regression.coefficients()),
        half);
  }

  /** The variance of a new run about the true value, nugget included. */
  double[] noise(double[][] points, int level) {
    double[] noise = gram.prior.noiseShape().apply(points);
    Arrays.setAll(
        noise,
        i ->
            gram.prior.noises()[level] * noise[i]
                + gram.nugget * gram.prior.covariance(points[i], level, level));
    return noise;
  }

  /**
   * The kriging believer: conditioned on pending runs as if they had returned their predicted
   * means.
   */
  public Conditioned given(List<Site> pending) {
    double[][] points = pending.stream().map(Site::point).toArray(double[][]::new);
    int[] levels = pending.stream().mapToInt(Site::level).toArray();
    double[] means =
        pending.stream()
            .mapToDouble(site -> means(new double[][] {site.point()}, site.level())[0])
            .toArray();
    return pending.isEmpty()
        ? this
        : extended(data, new Observations(data.output(), points, levels, means));
  }

  /** After further observations, with the hyperparameters held. */
  public Conditioned update(Observations more) {
    return extended(data.followedBy(more), more);
  }

  private Conditioned extended(Observations all, Observations more) {
    Sites added = Sites.pool(more);
    return new Conditioned(settings, all, gram.extended(added), Sites.join(values, added.means()));
  }

  int size() {
    return values.length;
  }

  double[] covariances(double[] x, int level, double[] row) {
    gram.rows.fill(x, level, size(), row);
    return row;
  }

  /** The gradient in x of Σ weights · k(x, sites) + Σ coefficients · f(x). */
  double[] gradient(double[] x, int level, double[] weights, double[] coefficients) {
    double[] gradient = new double[x.length];
    gram.rows.addPointGradient(x, level, weights, gradient);
    gram.trend.addGradient(x, coefficients, level, gradient);
    return gradient;
  }

  private double trendAt(double[] x, int level) {
    return gram.centre(level) + Lanes.dot(regression.coefficients(), gram.trend.at(x, level));
  }

  /** f(x) − FᵀK⁻¹k(x): the part of the trend at x that simple kriging would miss. */
  private double[] trendResidual(double[] x, int level, double[] whitened) {
    double[] gap = gram.trend.at(x, level);
    Lanes.addScaled(-1, gram.project(whitened), 0, gap, gap.length);
    return gap;
  }

  private double covariance(
      double[] x, int level, double[] whitened, int other, double[] otherWhitened) {
    double[] gap = gram.trendFactor.whiten(trendResidual(x, level, whitened));
    double[] otherGap =
        level == other ? gap : gram.trendFactor.whiten(trendResidual(x, other, otherWhitened));
    return gram.prior.covariance(x, level, other)
        - Lanes.dot(whitened, 0, otherWhitened, size())
        + Lanes.dot(gap, otherGap);
  }

  /** Covariances between points at one level and anchors at another. */
  public Covariances covariances(int level, double[][] anchors, int anchorLevel) {
    return new CovarianceExpansion(this, level).covariancesWith(anchors, anchorLevel);
  }
}
