package org.sonde.goals.local;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;
import org.sonde.numerics.algebra.Cholesky;

/**
 * A Gaussian process with a quadratic trend, fitted to the runs nearest to a centre. It works in
 * their own scale, so it resolves ever finer detail as they gather.
 */
public final class LocalProcess implements Posterior {
  /** Bounds the cost of a fit in many inputs, where a whole quadratic is out of reach anyway. */
  private static final int MOST_RUNS = 100;

  /** The runs beyond a quadratic's terms, which show how far the output is from being one. */
  private static final int SPARE_RUNS_PER_INPUT = 3;

  /** The map from an output and the inputs to numbers of the order of 1, and the output's kind. */
  private record Frame(
      double[] centre,
      double radius,
      double origin,
      double unit,
      boolean objective,
      boolean noisy) {
    double[] offset(double[] point) {
      double[] offset = new double[point.length];
      Arrays.setAll(offset, k -> (point[k] - centre[k]) / radius);
      return offset;
    }
  }

  private final Observations runs;
  private final Frame frame;
  private final LocalKernel kernel;
  private final double[][] sites;
  private final Cholesky factor;
  private final double[] weights;
  private final double variance;

  private LocalProcess(
      Observations runs,
      Frame frame,
      LocalKernel kernel,
      double[][] sites,
      Cholesky factor,
      double[] weights,
      double variance) {
    this.runs = runs;
    this.frame = frame;
    this.kernel = kernel;
    this.sites = sites;
    this.factor = factor;
    this.weights = weights;
    this.variance = variance;
  }

  /**
   * Empty if the nearest runs are all at one point, or cannot be fitted.
   *
   * @param objective whether only the order of the values matters, and not also a bound on them. It
   *     then learns a {@link PowerScale} about the nearest run's value, and predicts on that.
   * @param noisy whether to look for noise
   */
  public static Optional<LocalProcess> fit(
      Observations all, double[] centre, boolean objective, boolean noisy) {
    Observations runs = nearest(all, centre);
    double radius =
        Math.sqrt(
            Arrays.stream(runs.points())
                .mapToDouble(point -> Points.squaredDistance(point, centre))
                .average()
                .orElse(0));
    if (!(radius > 0)) {
      return Optional.empty();
    }
    double origin = runs.values()[0];
    double unit = Arrays.stream(runs.values()).map(y -> Math.abs(y - origin)).max().orElseThrow();
    Frame frame = new Frame(centre, radius, origin, unit > 0 ? unit : 1, objective, noisy);
    double[] gaps = Arrays.stream(runs.values()).map(y -> (y - origin) / frame.unit()).toArray();
    LocalLikelihood likelihood =
        new LocalLikelihood(
            Arrays.stream(runs.points()).map(frame::offset).toArray(double[][]::new),
            gaps,
            objective ? PowerScale.of(gaps) : PowerScale.NONE);
    LocalKernel kernel = likelihood.fit(noisy);
    double[] values = likelihood.values(kernel);
    double[][] sites = likelihood.mapped(kernel);
    return LocalLikelihood.factor(kernel, sites)
        .map(
            factor -> {
              double[] weights = factor.solve(values);
              double variance = Math.max(0, Lanes.dot(weights, values)) / values.length;
              return new LocalProcess(runs, frame, kernel, sites, factor, weights, variance);
            });
  }

  /** As many runs as a quadratic has terms and a few more, nearest first. */
  private static Observations nearest(Observations all, double[] centre) {
    int d = centre.length;
    int[] nearest =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(i -> Points.squaredDistance(all.points()[i], centre)))
            .limit(Math.min(MOST_RUNS, (d + 1) * (d + 2) / 2 + SPARE_RUNS_PER_INPUT * d))
            .mapToInt(i -> i)
            .toArray();
    return new Observations(
        all.output(),
        Arrays.stream(nearest).mapToObj(i -> all.points()[i]).toArray(double[][]::new),
        Arrays.stream(nearest).map(i -> all.levels()[i]).toArray(),
        Arrays.stream(nearest).mapToDouble(i -> all.values()[i]).toArray());
  }

  /** As if a run at the point had returned its predicted mean. */
  public LocalProcess given(double[] point) {
    double[] offset = frame.offset(point);
    double[] z = kernel.map().times(offset);
    double nugget = kernel.nugget(z);
    double[] row = Arrays.copyOf(covariances(z), sites.length + 1);
    row[sites.length] = kernel.between(z, z) + nugget;
    return factor
        .extended(row, nugget)
        .map(
            larger ->
                new LocalProcess(
                    runs,
                    frame,
                    kernel,
                    Points.concat(sites, new double[][] {z}),
                    larger,
                    Arrays.copyOf(weights, weights.length + 1),
                    variance))
        .orElse(this);
  }

  @Override
  public Observations observations() {
    return runs;
  }

  @Override
  public Prediction predict(double[][] points) {
    double[] means = new double[points.length];
    double[] variances = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      double[] z = kernel.map().times(frame.offset(points[i]));
      double[] covariances = covariances(z);
      means[i] = mean(covariances);
      variances[i] = variance(z, factor.whiten(covariances));
    }
    return new Prediction(means, variances);
  }

  @Override
  public Slope slope(double[] point) {
    double[] z = kernel.map().times(frame.offset(point));
    double[] linears = new double[sites.length];
    double[] remainders = new double[sites.length];
    double[] covariances = new double[sites.length];
    for (int j = 0; j < sites.length; j++) {
      linears[j] = kernel.linear(z, sites[j]);
      remainders[j] = kernel.remainder(z, sites[j]);
      covariances[j] = kernel.weight() * linears[j] * linears[j] + remainders[j];
    }
    double[] whitened = factor.whiten(covariances);
    double left = variance(z, whitened);
    double[] solved = factor.finishSolve(whitened);
    double[] ofMean = new double[z.length];
    double[] ofVariance = new double[z.length];
    double once = frame.unit() / frame.radius();
    double twice = 2 * inUnits(1) / frame.radius();
    kernel.addGradient(twice, kernel.linear(z, z), 1, z, z, ofVariance);
    for (int j = 0; j < sites.length; j++) {
      kernel.addGradient(once * weights[j], linears[j], remainders[j], z, sites[j], ofMean);
      kernel.addGradient(-twice * solved[j], linears[j], remainders[j], z, sites[j], ofVariance);
    }
    return new Slope(
        mean(covariances),
        left,
        kernel.map().combineRows(ofMean),
        kernel.map().combineRows(ofVariance));
  }

  @Override
  public double[] noise(double[][] points) {
    return Arrays.stream(points)
        .map(frame::offset)
        .mapToDouble(offset -> inUnits(kernel.nugget(kernel.map().times(offset))))
        .toArray();
  }

  @Override
  public boolean noisy() {
    return frame.noisy();
  }

  @Override
  public Prediction leaveOneOut() {
    double[] precisions = factor.inverseDiagonal();
    double[] means = new double[runs.size()];
    double[] variances = new double[runs.size()];
    Arrays.setAll(
        means,
        i -> {
          double fitted = Lanes.dot(weights, covariances(sites[i]));
          double residual = weights[i] * (kernel.nugget(sites[i]) - 1 / precisions[i]);
          return frame.origin() + frame.unit() * (fitted + residual);
        });
    Arrays.setAll(variances, i -> inUnits(1 / precisions[i]));
    return new Prediction(means, variances);
  }

  private double[] covariances(double[] z) {
    double[] covariances = new double[sites.length];
    Arrays.setAll(covariances, j -> kernel.between(z, sites[j]));
    return covariances;
  }

  private double mean(double[] covariances) {
    return frame.origin() + frame.unit() * Lanes.dot(weights, covariances);
  }

  /**
   * For an objective, what the nugget leaves at the runs is taken off, since it would draw more
   * runs there. For a constraint it is added, so that a step keeps that far inside the bound.
   */
  private double variance(double[] z, double[] whitened) {
    double left = kernel.between(z, z) - Lanes.dot(whitened, whitened);
    return inUnits(Math.max(0, left + (frame.objective() ? -2 : 1) * kernel.nugget(z)));
  }

  private double inUnits(double share) {
    return share * variance * frame.unit() * frame.unit();
  }
}
