package org.sonde.polynomial;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.sonde.api.model.Observations;

/** One output's values by point. Replicates are averaged, and a table's rounding is forgiven. */
final class NodeValues {
  private static final double RESOLUTION = 0x1p26;

  private final Map<MultiIndex, DoubleSummaryStatistics> values = new HashMap<>();

  static NodeValues of(Observations data) {
    NodeValues values = new NodeValues();
    for (int i = 0; i < data.size(); i++) {
      values.add(data.points()[i], data.values()[i]);
    }
    return values;
  }

  static MultiIndex key(double[] point) {
    int[] key = new int[point.length];
    Arrays.setAll(key, k -> (int) Math.rint(point[k] * RESOLUTION));
    return new MultiIndex(key);
  }

  void add(double[] point, double value) {
    values.computeIfAbsent(key(point), key -> new DoubleSummaryStatistics()).accept(value);
  }

  /** NaN where there is no value. */
  double at(double[] point) {
    DoubleSummaryStatistics found = values.get(key(point));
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
