package org.sonde.variance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import org.sonde.api.choice.Pick;
import org.sonde.api.problem.Domain;

/** Keeps new points a share γ of the fill distance away from the design. Replicates are exempt. */
record Stabiliser(Domain domain, double[][] design, double clearance) {
  /**
   * The fill distance is estimated from this many points, by moving those furthest from the design
   * further away.
   */
  private static final int NODES = 2048;

  private static final int STARTS = 16;

  static Stabiliser of(double gamma, double[][] design, Domain domain, RandomGenerator random) {
    if (gamma == 0 || design.length == 0) {
      return new Stabiliser(domain, new double[0][], 0);
    }
    double fill =
        Arrays.stream(domain.spread(NODES, random))
            .map(node -> new Pick(node, domain.distanceToNearest(node, design)))
            .sorted(Comparator.comparingDouble(Pick::score).reversed())
            .limit(STARTS)
            .mapToDouble(start -> largestDistanceNear(start, design, domain, random))
            .max()
            .orElseThrow();
    return new Stabiliser(domain, design, gamma * fill);
  }

  boolean allows(double[] point) {
    double distance = domain.distanceToNearest(point, design);
    return distance >= clearance || distance == 0;
  }

  /**
   * Locally maximises the distance to the design. That is not differentiable at its maxima, so this
   * is a random search with shrinking steps.
   */
  private static double largestDistanceNear(
      Pick start, double[][] design, Domain domain, RandomGenerator random) {
    double[] lower = domain.lower();
    double[] upper = domain.upper();
    Pick best = start;
    for (double step = start.score() / 2; step > start.score() / 200; step *= 0.95) {
      double[] trial = best.point().clone();
      for (int k = 0; k < trial.length; k++) {
        trial[k] =
            Math.max(lower[k], Math.min(upper[k], trial[k] + random.nextDouble(-step, step)));
      }
      double distance = domain.distanceToNearest(trial, design);
      best = distance > best.score() && domain.contains(trial) ? new Pick(trial, distance) : best;
    }
    return best.score();
  }
}
