package org.sonde.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.problem.Site;

/**
 * The moments of an output whose logarithm has a normal posterior. With noise, the true value is
 * the mean of many runs. It has each capability in its signature only if the latent posterior has.
 */
record LogNormal(Transform transform, Posterior latent, Observations observations)
    implements Transformed, Nested, Relaxed, Averaged {
  /** A cap on the latent variance, which keeps products of the moments finite. */
  private static final double WIDEST = 25;

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    boolean able =
        type.isInstance(this)
            && (type.isAssignableFrom(Transformed.class) || latent.capability(type).isPresent());
    return able ? Optional.of(type.cast(this)) : Optional.empty();
  }

  @Override
  public Prediction predict(double[][] points) {
    return moments(latent.predict(points), latent.noise(points));
  }

  @Override
  public Slope slope(double[] point) {
    Slope inner = latent.slope(point);
    double[] noise = latent.noise(Stencil.around(point));
    double[] noiseGradient = Stencil.gradient(noise);
    double mean = mean(inner.mean(), inner.variance() + noise[0]);
    double excess = excess(inner.variance());
    double[] meanGradient = new double[point.length];
    double[] varianceGradient = new double[point.length];
    for (int k = 0; k < point.length; k++) {
      double widening = inner.variance() < WIDEST ? inner.varianceGradient()[k] : 0;
      meanGradient[k] =
          mean * (transform.sign * inner.meanGradient()[k] + (widening + noiseGradient[k]) / 2);
      varianceGradient[k] = mean * (2 * meanGradient[k] * excess + mean * (1 + excess) * widening);
    }
    return new Slope(mean, mean * mean * excess, meanGradient, varianceGradient);
  }

  @Override
  public double[] noise(double[][] points) {
    double[] inner = latent.noise(points);
    Prediction belief = moments(latent.predict(points), inner);
    double[] noise = new double[points.length];
    Arrays.setAll(
        noise,
        i -> (belief.means()[i] * belief.means()[i] + belief.variances()[i]) * excess(inner[i]));
    return noise;
  }

  @Override
  public Band band(double[][] points) {
    Band inner = latent.band(points);
    return new Band(
        Arrays.stream(inner.lower()).map(transform::invert).toArray(),
        Arrays.stream(inner.upper()).map(transform::invert).toArray());
  }

  @Override
  public boolean noisy() {
    return latent.noisy();
  }

  @Override
  public boolean stochastic() {
    return latent.stochastic();
  }

  @Override
  public Prediction leaveOneOut() {
    Prediction inner = latent.leaveOneOut();
    return moments(inner, new double[inner.means().length]);
  }

  @Override
  public Optional<Posterior> update(Observations more) {
    return Arrays.stream(more.values()).allMatch(transform::admits)
        ? latent
            .update(transform.apply(more))
            .map(updated -> transform.restore(updated, observations.followedBy(more)))
        : Optional.empty();
  }

  @Override
  public List<String> warnings() {
    return latent.warnings();
  }

  @Override
  public List<String> notes() {
    return latent.notes().stream()
        .map(note -> note + " Those values are natural logarithms.")
        .toList();
  }

  @Override
  public Covariances covariancesWith(double[][] anchors) {
    return scaled(inner(Joint.class).covariancesWith(anchors), stretches(anchors));
  }

  @Override
  public LogNormal given(List<Site> pending) {
    return around(inner(Joint.class).given(pending));
  }

  @Override
  public LogNormal level(int level) {
    return around(inner(Levelled.class).level(level));
  }

  @Override
  public Covariances covariancesWith(double[][] topAnchors, int level) {
    return level(level)
        .scaled(inner(Levelled.class).covariancesWith(topAnchors, level), stretches(topAnchors));
  }

  @Override
  public double[] covarianceWithTop(double[][] points, int level) {
    double[] inner = inner(Levelled.class).covarianceWithTop(points, level);
    double[] top = stretches(points);
    double[] own = level(level).stretches(points);
    return IntStream.range(0, inner.length).mapToDouble(i -> inner[i] * top[i] * own[i]).toArray();
  }

  @Override
  public double trust() {
    return inner(Levelled.class).trust();
  }

  @Override
  public List<Integer> partners(int level) {
    return inner(Nested.class).partners(level);
  }

  @Override
  public boolean relaxes(double value) {
    return inner(Relaxed.class).relaxes(transform.apply(value));
  }

  @Override
  public List<Member> members() {
    return inner(Averaged.class).members().stream()
        .map(
            each ->
                new Member(
                    each.weight(),
                    transform,
                    each.kernel(),
                    each.warpedInputs(),
                    each.topLevelAlone()))
        .toList();
  }

  @Override
  public Posterior leading() {
    return around(inner(Averaged.class).leading());
  }

  private <T> T inner(Class<T> type) {
    return latent.capability(type).orElseThrow();
  }

  private LogNormal around(Posterior other) {
    return new LogNormal(transform, other, observations);
  }

  private Prediction moments(Prediction inner, double[] noise) {
    Prediction moments =
        new Prediction(new double[noise.length], new double[noise.length], transform);
    for (int i = 0; i < noise.length; i++) {
      double mean = mean(inner.means()[i], inner.variances()[i] + noise[i]);
      moments.means()[i] = mean;
      moments.variances()[i] = mean * mean * excess(inner.variances()[i]);
    }
    return moments;
  }

  private double mean(double latentMean, double latentVariance) {
    return transform.invert(latentMean + transform.sign * Math.min(WIDEST, latentVariance) / 2);
  }

  /** The variance over the squared mean. */
  private static double excess(double latentVariance) {
    return Math.expm1(Math.min(WIDEST, latentVariance));
  }

  /** The output's standard deviation over the latent one. */
  private double[] stretches(double[][] points) {
    Prediction inner = latent.predict(points);
    double[] noise = latent.noise(points);
    double[] stretches = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      double variance = inner.variances()[i];
      stretches[i] =
          Math.abs(mean(inner.means()[i], variance + noise[i]))
              * (variance > 0 ? Math.sqrt(excess(variance) / variance) : 1);
    }
    return stretches;
  }

  /**
   * The latent correlations with the output's variances. That is exact to first order, and saves an
   * exponential for each pair of points.
   */
  private Covariances scaled(Covariances inner, double[] atAnchors) {
    int count = atAnchors.length;
    return new Covariances() {
      @Override
      public double[] at(double[][] points) {
        double[] rows = inner.at(points);
        double[] own = stretches(points);
        for (int i = 0; i < points.length; i++) {
          for (int j = 0; j < count; j++) {
            rows[i * count + j] *= own[i] * atAnchors[j];
          }
        }
        return rows;
      }

      @Override
      public double[] gradient(double[] point, double[] weights) {
        double[] row = inner.at(new double[][] {point});
        double[] stretched = new double[count];
        double sum = 0;
        for (int j = 0; j < count; j++) {
          stretched[j] = weights[j] * atAnchors[j];
          sum += stretched[j] * row[j];
        }
        double[] own = stretches(Stencil.around(point));
        double[] gradient = Stencil.gradient(own);
        double[] latentGradient = inner.gradient(point, stretched);
        for (int k = 0; k < gradient.length; k++) {
          gradient[k] = gradient[k] * sum + own[0] * latentGradient[k];
        }
        return gradient;
      }
    };
  }
}
