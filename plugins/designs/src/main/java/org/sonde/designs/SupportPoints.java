package org.sonde.designs;

import java.util.Arrays;
import org.sonde.api.problem.Domain;

/**
 * Chooses the points that best stand for a larger set, by the energy distance between the two (Mak
 * and Joseph, "Support points"). Unlike a maximin subset, it does not crowd the edges.
 */
final class SupportPoints {
  /** Mean distances are taken to at most this many points, to bound their cost. */
  private static final int MOST_REFERENCES = 2048;

  /** After the greedy choice, each chosen point is exchanged for the best one this many times. */
  private static final int PASSES = 8;

  private final PointColumns byInput;

  /** Each point's mean distance to the whole set. */
  private final double[] meanDistance;

  /** Each point's total distance to the chosen ones. */
  private final double[] distanceToChosen;

  private final boolean[] taken;

  private SupportPoints(PointColumns byInput) {
    this.byInput = byInput;
    int n = byInput.size();
    meanDistance = new double[n];
    distanceToChosen = new double[n];
    taken = new boolean[n];
    int references = Math.min(n, MOST_REFERENCES);
    for (long r = 0; r < references; r++) {
      addDistances((int) (r * n / references), 1.0 / references, meanDistance);
    }
  }

  static double[][] of(Domain domain, double[][] pool, int count) {
    if (count >= pool.length) {
      return pool;
    }
    SupportPoints subset = new SupportPoints(PointColumns.inUnitCube(domain, pool));
    int[] chosen = new int[count];
    for (int i = 0; i < count; i++) {
      chosen[i] = subset.takeBest(i + 1);
    }
    for (int turn = 0; turn < PASSES * count; turn++) {
      subset.release(chosen[turn % count]);
      chosen[turn % count] = subset.takeBest(count);
    }
    return Arrays.stream(chosen).mapToObj(i -> pool[i]).toArray(double[][]::new);
  }

  /** Takes the point that best completes a subset of this size. */
  private int takeBest(int size) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < taken.length; i++) {
      double energy = size * meanDistance[i] - distanceToChosen[i];
      if (!taken[i] && energy < least) {
        least = energy;
        best = i;
      }
    }
    taken[best] = true;
    addDistances(best, 1, distanceToChosen);
    return best;
  }

  private void release(int index) {
    taken[index] = false;
    addDistances(index, -1, distanceToChosen);
  }

  private void addDistances(int from, double weight, double[] sums) {
    double[] squares = new double[sums.length];
    byInput.squaredDistances(byInput.point(from), sums.length, squares);
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * Math.sqrt(squares[i]);
    }
  }
}
