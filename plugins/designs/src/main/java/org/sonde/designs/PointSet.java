package org.sonde.designs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.PointKey;

/** Distinct, snapped points in the region, in the order they were added. */
final class PointSet {
  /** Integer domains with more points than this are sampled, not listed. */
  private static final int LARGEST_LISTED_LATTICE = 100_000;

  /** The fewest points among which {@link #fillTo} looks for the widest gap. */
  private static final int LEAST_CANDIDATES = 1024;

  /**
   * Points in one cell of a grid with this many cells to the unit are the same, so that rounding in
   * a table does not cause a rerun.
   */
  private static final double RESOLUTION = 0x1p40;

  private final Domain domain;
  private final Set<PointKey> seen = new HashSet<>();
  private final List<double[]> earlier;
  private final List<double[]> points = new ArrayList<>();

  PointSet(Domain domain) {
    this(domain, List.of());
  }

  /** An empty set that will never take one of the earlier points. */
  PointSet(Domain domain, List<double[]> earlier) {
    this.domain = domain;
    this.earlier = earlier;
    earlier.forEach(point -> seen.add(key(point)));
  }

  /** Every point of the region, if all inputs are integers and there are not too many. */
  static Optional<double[][]> lattice(Domain domain) {
    return domain.enumerate(LARGEST_LISTED_LATTICE);
  }

  /** Adds the snapped point, unless it is known or outside the region. */
  void add(double[] point) {
    double[] snapped = domain.snap(point);
    if (domain.contains(snapped) && seen.add(key(snapped))) {
      points.add(snapped);
    }
  }

  PointSet addAll(double[][] more) {
    Arrays.stream(more).forEach(this::add);
    return this;
  }

  /** Grows to the count, or as far as the domain allows, by filling the widest gap each time. */
  PointSet fillTo(int count, RandomGenerator random) {
    if (size() >= count) {
      return this;
    }
    int wanted = LEAST_CANDIDATES + 4 * (count + earlier.size());
    double[][] candidates = lattice(domain).orElseGet(() -> domain.spread(wanted, random));
    PointColumns byInput = PointColumns.inUnitCube(domain, candidates);
    double[] gaps = new double[candidates.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    Stream.concat(earlier.stream(), points.stream())
        .forEach(point -> byInput.narrow(gaps, domain.toUnitCube(point)));
    while (size() < count && gaps.length > 0) {
      int widest = 0;
      for (int i = 1; i < gaps.length; i++) {
        widest = gaps[i] > gaps[widest] ? i : widest;
      }
      if (gaps[widest] == 0) {
        break;
      }
      add(candidates[widest]);
      byInput.narrow(gaps, byInput.point(widest));
    }
    return this;
  }

  int size() {
    return points.size();
  }

  double[][] toArray() {
    return points.toArray(double[][]::new);
  }

  private static PointKey key(double[] point) {
    return PointKey.of(point, RESOLUTION);
  }
}
