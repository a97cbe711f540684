package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.PointKey;

/**
 * One output's values by point. Replicates are averaged, and points that differ only by rounding in
 * a table are the same.
 */
final class NodeValues {
  /** Cells to the scaled unit within which points are the same: about eight digits. */
  private static final double RESOLUTION = 0x1p26;

  private final Domain domain;
  private final Map<PointKey, DoubleSummaryStatistics> values = new HashMap<>();
  private final List<double[]> points = new ArrayList<>();

  NodeValues(Domain domain) {
    this.domain = domain;
  }

  static NodeValues of(Domain domain, Observations data) {
    NodeValues values = new NodeValues(domain);
    for (int i = 0; i < data.size(); i++) {
      values.add(data.points()[i], data.values()[i]);
    }
    return values;
  }

  static PointKey key(Domain domain, double[] node) {
    return PointKey.of(asRun(domain, node), RESOLUTION);
  }

  void add(double[] point, double value) {
    points.add(point);
    values.computeIfAbsent(key(domain, point), key -> new DoubleSummaryStatistics()).accept(value);
  }

  /** NaN where there is no value. */
  double at(double[] point) {
    DoubleSummaryStatistics found = values.get(key(domain, point));
    return found == null ? Double.NaN : found.getAverage();
  }

  boolean has(double[] point) {
    return values.containsKey(key(domain, point));
  }

  int size() {
    return values.size();
  }

  /** How many different values each input takes. */
  int[] distinctByInput() {
    List<double[]> run = points.stream().map(point -> asRun(domain, point)).toList();
    int[] counts = new int[domain.dimension()];
    Arrays.setAll(
        counts,
        k ->
            (int)
                run.stream()
                    .map(x -> PointKey.of(new double[] {x[k]}, RESOLUTION))
                    .distinct()
                    .count());
    return counts;
  }

  /** A run is kept in the user's units, which can round it a lot if a range is far from zero. */
  private static double[] asRun(Domain domain, double[] node) {
    return domain.toScaled(domain.toUser(node));
  }
}
