package org.sonde.goals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.choice.Score;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * The mean of the better half of the regions' centres, weighted by rank as in an evolution
 * strategy. In many inputs every run of a design lies far up the side of a bowl, and any ripples
 * hide it from a model, but their mean lies near the bottom. As a score, it is highest at the mean.
 */
record Recombination(double[] mean) implements Score {
  /** The mean of fewer centres is hardly more than the best of them. */
  private static final int FEWEST_PARENTS = 3;

  /** Empty if there are few regions, or the mean is not in the domain. */
  static Optional<Recombination> of(List<TrustRegion> bestFirst, Domain domain) {
    int parents = bestFirst.size() / 2;
    if (parents < FEWEST_PARENTS) {
      return Optional.empty();
    }
    double[] mean = new double[domain.dimension()];
    double total = 0;
    for (int rank = 1; rank <= parents; rank++) {
      double weight = Math.log((parents + 0.5) / rank);
      Lanes.addScaled(weight, bestFirst.get(rank - 1).centre(), 0, mean, mean.length);
      total += weight;
    }
    Lanes.scale(1 / total, mean, mean.length);
    return Optional.of(domain.snap(mean)).filter(domain::contains).map(Recombination::new);
  }

  @Override
  public double[] at(double[][] points) {
    return Arrays.stream(points)
        .mapToDouble(point -> Math.exp(-Points.squaredDistance(point, mean)))
        .toArray();
  }

  @Override
  public double[][] hints() {
    return new double[][] {mean};
  }
}
