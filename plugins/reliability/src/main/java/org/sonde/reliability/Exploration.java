package org.sonde.reliability;

import static org.sonde.analysis.Statistics.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * The search for a mode that no run has touched, which no emulator can foresee. It fills the gaps
 * between the runs, out to the radius beyond which a mode would not matter.
 */
record Exploration(Domain domain, double radius) {
  /** No mode is looked for that is rarer than this. */
  private static final double RAREST = 1e-9;

  /** An input with ends needs a run within this scaled distance of each. */
  private static final double NEAR_END = 0.2;

  /** One run may go to the ends of a third of the inputs, and of this many at most. */
  private static final int MOST_ENDS_AT_ONCE = 4;

  private static final int GROUPS = 64;

  /** One tail of an input, and the scaled distance that a run must go into it. */
  record End(int input, int sign, double far) {
    boolean reachedBy(double[] point) {
      return sign * point[input] >= far;
    }
  }

  /** Out to where a flat mode would add this share to the probability. */
  static Exploration around(Domain domain, double probability, double share) {
    double rarest = share * Math.max(RAREST, Math.min(1, probability));
    return new Exploration(domain, FailureProbability.reliabilityIndex(rarest));
  }

  /** The ends in the region that no run has reached, and where no failure is expected anyway. */
  List<End> unreached(LimitState state, double[][] runs) {
    Belief[] ends = state.atPoints(ends());
    List<End> unreached = new ArrayList<>();
    for (int i = 0; i < ends.length; i++) {
      int sign = i % 2 == 0 ? 1 : -1;
      double far = sign * ends[i].point()[i / 2];
      End end =
          new End(i / 2, sign, domain.axis(i / 2).bounded() ? Math.min(far, 1 - NEAR_END) : far);
      if (domain.axis(i / 2).choices().isEmpty()
          && domain.contains(ends[i].point())
          && !ends[i].fails()
          && Arrays.stream(runs).noneMatch(end::reachedBy)) {
        unreached.add(end);
      }
    }
    return unreached;
  }

  /** Points that each go to several of these ends, so that few runs reach them all. */
  double[][] groups(List<End> ends, RandomGenerator random) {
    int size = Math.min(MOST_ENDS_AT_ONCE, (domain.dimension() + 2) / 3);
    double[][] normals = new double[ends.isEmpty() ? 0 : GROUPS][domain.dimension()];
    for (double[] normal : normals) {
      for (int i = 0; i < size; i++) {
        End end = ends.get(random.nextInt(ends.size()));
        normal[end.input()] = end.sign() * radius;
      }
    }
    return points(normals);
  }

  /** The upper and the lower end of each input alone. */
  double[][] ends() {
    double[][] ends = new double[2 * domain.dimension()][domain.dimension()];
    for (int i = 0; i < ends.length; i++) {
      ends[i][i / 2] = i % 2 == 0 ? radius : -radius;
    }
    return points(ends);
  }

  /** The ends, then so many points all over the ball and the ranges. */
  double[][] candidates(int count, RandomGenerator random) {
    double[][] normals = new double[count][domain.dimension()];
    for (int i = 0; i < count; i++) {
      double[] normal = normals[i];
      Arrays.setAll(normal, k -> random.nextGaussian());
      double length = radius * Math.min(1, 1.2 * Math.sqrt(random.nextDouble()));
      double factor = length / Math.sqrt(Lanes.dot(normal, normal));
      // Every other point leaves the ranges evenly filled, since the factor drives them to an end.
      boolean all = i % 2 == 0;
      Arrays.setAll(normal, k -> normal[k] * (all || !domain.axis(k).bounded() ? factor : 1));
    }
    return Points.concat(ends(), points(normals));
  }

  private double[][] points(double[][] normals) {
    return Arrays.stream(normals)
        .map(normal -> domain.snap(domain.fromNormal(normal)))
        .toArray(double[][]::new);
  }

  /**
   * The distance to the nearest run, counting up to double near the median, where a small mode
   * matters. It is the largest along any one input, so that among many inputs the end of each gets
   * its run.
   */
  double gap(Belief belief, double[][] runs) {
    List<Axis> axes = domain.axes();
    double[] point = belief.point();
    double nearest = 2;
    for (double[] run : runs) {
      double most = 0;
      for (int k = 0; k < point.length && most < nearest; k++) {
        most = Math.max(most, axes.get(k).distance(point[k], run[k]) / axes.get(k).reach(radius));
      }
      nearest = Math.min(nearest, most);
    }
    return nearest / (1 + belief.squaredRadius() / square(radius));
  }
}
