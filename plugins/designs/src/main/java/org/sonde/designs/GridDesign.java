package org.sonde.designs;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.pf4j.Extension;
import org.sonde.api.problem.Domain;

/**
 * The finest full grid with at most the count in the region. Ranges run from end to end, and a
 * normal input takes the middles of equally likely slices.
 */
@Extension
public final class GridDesign extends PlainDesign {
  /** Bounds the full grid that is searched for points in the region, and so the time. */
  private static final int MOST_NODES = 2_000_000;

  @Override
  public String name() {
    return "grid";
  }

  @Override
  public String summary() {
    return "The finest regular grid that has no more than the points asked for.";
  }

  @Override
  public double[][] points(Domain domain, int count, RandomGenerator random) {
    // Each refinement adds one value to the next input in turn. The largest number of them that
    // fits is found by doubling, then bisection.
    double[][] best = new double[0][];
    int fits = -1;
    int tooMany = (int) Math.min(MOST_NODES, 1000L * count * domain.dimension());
    while (tooMany - fits > 1) {
      int refinements = Math.min(2 * fits + 2, (fits + tooMany) / 2);
      Optional<double[][]> grid = grid(domain, refinements, count);
      if (grid.isEmpty()) {
        tooMany = refinements;
      } else {
        fits = refinements;
        best = grid.get().length > best.length ? grid.get() : best;
      }
    }
    // The coarsest grids can all miss a region.
    return best.length > 0 ? best : domain.spread(1, random);
  }

  /** The nodes in the region; empty if they are more than the limit. */
  private static Optional<double[][]> grid(Domain domain, int refinements, int limit) {
    int d = domain.dimension();
    double[][] axes = new double[d][];
    Arrays.setAll(axes, k -> domain.axis(k).grid(1 + (refinements + d - 1 - k) / d));
    double nodes = Arrays.stream(axes).mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b);
    if (nodes > MOST_NODES) {
      return Optional.empty();
    }
    PointSet points = new PointSet(domain);
    double[] point = new double[d];
    for (int node = 0; node < nodes && points.size() <= limit; node++) {
      for (int k = d - 1, rest = node; k >= 0; rest /= axes[k].length, k--) {
        point[k] = axes[k][rest % axes[k].length];
      }
      points.add(point);
    }
    return points.size() > limit ? Optional.empty() : Optional.of(points.toArray());
  }
}
