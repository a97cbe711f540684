package org.sonde.polynomial;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Domain;

/** One output's values by point. Replicates are averaged, and a table's rounding is forgiven. */
final class NodeValues {
  private static final double RESOLUTION = 0x1p26;

  private final Domain domain;
  private final Map<MultiIndex, DoubleSummaryStatistics> values = new HashMap<>();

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

  /** A run is kept in the user's units, which can round it a lot if a range is far from zero. */
  static MultiIndex key(Domain domain, double[] node) {
    double[] point = domain.toScaled(domain.toUser(node));
    int[] key = new int[point.length];
    Arrays.setAll(key, k -> (int) Math.rint(point[k] * RESOLUTION));
    return new MultiIndex(key);
  }

  void add(double[] point, double value) {
    values.computeIfAbsent(key(domain, point), key -> new DoubleSummaryStatistics()).accept(value);
  }

  /** NaN where there is no value. */
  double at(double[] point) {
    DoubleSummaryStatistics found = values.get(key(domain, point));
    return found == null ? Double.NaN : found.getAverage();
  }

  int size() {
    return values.size();
  }

  /** How many different values one input takes. */
  int distinct(int input) {
    return (int) values.keySet().stream().mapToInt(key -> key.get(input)).distinct().count();
  }
}
