package org.sonde.goals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.choice.Score;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * The mean and the scatter of the best regions' centres, weighted by rank as in an evolution
 * strategy. In many inputs every run of a design lies far up the side of a bowl, and any ripples
 * hide it from a model, but their mean lies near the bottom. As a score, it is the logarithm of a
 * normal bell about the mean.
 *
 * @param variance of the centres in each input
 */
record Recombination(double[] mean, double variance) implements Score {
  /** The mean of fewer centres is hardly more than the best of them. */
  private static final int FEWEST_PARENTS = 3;

  /** The bell's share of that variance. An expected improvement pulls outwards against it. */
  private static final double NARROWING = 0.2;

  /** Of the better half of the regions, or the most parents if fewer. Empty if there are few. */
  static Optional<Recombination> of(List<TrustRegion> bestFirst, int mostParents) {
    int parents = Math.min(mostParents, bestFirst.size() / 2);
    if (parents < FEWEST_PARENTS) {
      return Optional.empty();
    }
    double[] weights = new double[parents];
    Arrays.setAll(weights, i -> Math.log((parents + 0.5) / (i + 1)));
    Lanes.scale(1 / Arrays.stream(weights).sum(), weights, parents);
    double[] mean = new double[bestFirst.get(0).centre().length];
    for (int i = 0; i < parents; i++) {
      Lanes.addScaled(weights[i], bestFirst.get(i).centre(), 0, mean, mean.length);
    }
    double[] squares = new double[parents];
    Arrays.setAll(squares, i -> Points.squaredDistance(bestFirst.get(i).centre(), mean));
    return Optional.of(new Recombination(mean, Lanes.dot(weights, squares) / mean.length));
  }

  @Override
  public double[] at(double[][] points) {
    return Arrays.stream(points)
        .mapToDouble(point -> -Points.squaredDistance(point, mean) / (2 * NARROWING * variance))
        .toArray();
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    Arrays.setAll(gradient, k -> (mean[k] - point[k]) / (NARROWING * variance));
    return at(new double[][] {point})[0];
  }
}
