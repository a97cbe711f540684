package org.sonde.designs;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sonde.api.problem.Domain;

/**
 * Lowers Morris and Mitchell's criterion Σ distance⁻¹⁶ by swapping one input between two points,
 * which keeps every input's set of values. A trial costs O(nd), and crowded points are tried most.
 */
final class MaximinSwaps {
  /** Swaps to try for each point and input, unless {@link #WORK} allows fewer. */
  private static final int TRIALS_PER_COORDINATE = 60;

  /** Bounds trials × points × (inputs + the criterion's own cost), and so the time. */
  private static final long WORK = 1_000_000_000L;

  /** The cost of one term of the criterion, in units of one input's part of a distance. */
  private static final int CRITERION_COST = 12;

  /**
   * Every other trial moves the most crowded of this many points; the rest, of an eighth of all.
   */
  private static final int FEW_POINTS = 6;

  /** Keeps the criterion finite where integer inputs make two points equal. */
  private static final double SOFTENING = 1e-12;

  private final Domain domain;
  private final double[][] points;
  private final PointColumns byInput;

  /** Each point's share of the criterion when it was last looked at. */
  private final double[] crowding;

  private final double[] fromFirst;
  private final double[] fromSecond;

  /** Prepares to change the points in place. */
  MaximinSwaps(Domain domain, double[][] points) {
    this.domain = domain;
    this.points = points;
    byInput = PointColumns.inUnitCube(domain, points);
    crowding = new double[points.length];
    Arrays.fill(crowding, Double.POSITIVE_INFINITY);
    fromFirst = new double[points.length];
    fromSecond = new double[points.length];
  }

  void improve(RandomGenerator random) {
    int n = points.length;
    int d = domain.dimension();
    if (n < 3 || d < 2) {
      return;
    }
    long trials = Math.min((long) TRIALS_PER_COORDINATE * n * d, WORK / n / (d + CRITERION_COST));
    for (long trial = 0; trial < trials; trial++) {
      int first = crowded(trial % 2 == 0 ? FEW_POINTS : n / 8, random);
      int second = (first + 1 + random.nextInt(n - 1)) % n;
      trySwap(first, second, random.nextInt(d));
    }
  }

  /**
   * The point with the largest share of the criterion, among this many consecutive ones from a
   * random start.
   */
  private int crowded(int count, RandomGenerator random) {
    int worst = random.nextInt(points.length);
    for (int i = worst, left = count; left > 1; left--) {
      i = i + 1 == points.length ? 0 : i + 1;
      worst = crowding[i] > crowding[worst] ? i : worst;
    }
    return worst;
  }

  private void trySwap(int first, int second, int input) {
    int n = points.length;
    byInput.squaredDistances(byInput.point(first), n, fromFirst);
    byInput.squaredDistances(byInput.point(second), n, fromSecond);
    // The pair's own distance does not change.
    double mutual = repulsion(fromFirst[second]);
    fromFirst[first] = fromFirst[second] = Double.POSITIVE_INFINITY;
    fromSecond[first] = fromSecond[second] = Double.POSITIVE_INFINITY;
    double[] column = byInput.column(input);
    double a = column[first];
    double b = column[second];
    double firstBefore = 0;
    double secondBefore = 0;
    double firstAfter = 0;
    double secondAfter = 0;
    for (int i = 0; i < n; i++) {
      double change = byInput.change(input, i, a, b);
      firstBefore += repulsion(fromFirst[i]);
      secondBefore += repulsion(fromSecond[i]);
      firstAfter += repulsion(fromFirst[i] + change);
      secondAfter += repulsion(fromSecond[i] - change);
    }
    boolean swapped =
        firstAfter + secondAfter < firstBefore + secondBefore && swap(first, second, input);
    crowding[first] = mutual + (swapped ? firstAfter : firstBefore);
    crowding[second] = mutual + (swapped ? secondAfter : secondBefore);
  }

  /** Swaps, unless that takes a point out of the region. */
  private boolean swap(int first, int second, int input) {
    double[] one = points[first].clone();
    double[] other = points[second].clone();
    one[input] = points[second][input];
    other[input] = points[first][input];
    if (!domain.contains(one) || !domain.contains(other)) {
      return false;
    }
    points[first] = one;
    points[second] = other;
    byInput.set(first, domain.toUnitCube(one));
    byInput.set(second, domain.toUnitCube(other));
    return true;
  }

  private static double repulsion(double squaredDistance) {
    double second = 1 / (squaredDistance + SOFTENING);
    double fourth = second * second;
    double eighth = fourth * fourth;
    return eighth * eighth;
  }
}
