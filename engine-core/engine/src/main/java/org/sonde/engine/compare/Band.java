package org.sonde.engine.compare;

import java.util.List;
import org.sonde.engine.text.Tree;

/** The median of a figure over so many seeds, and the quantiles around it. */
record Band(int seeds, double median, double low, double high) {
  /** Of at least one value. The band holds the given share of them. */
  static Band of(List<Double> values, double share) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return new Band(
        sorted.length,
        quantile(sorted, 0.5),
        quantile(sorted, (1 - share) / 2),
        quantile(sorted, (1 + share) / 2));
  }

  Tree tree() {
    return new Tree().with("median", median).with("low", low).with("high", high);
  }

  /** Linear between order statistics, as in R and NumPy, and safe for infinite values. */
  private static double quantile(double[] sorted, double probability) {
    double position = Math.rint(probability * (sorted.length - 1) * 1e9) / 1e9;
    double below = sorted[(int) Math.floor(position)];
    double above = sorted[(int) Math.ceil(position)];
    if (below == above || Double.isInfinite(below)) {
      return below;
    }
    return below + (position - Math.floor(position)) * (above - below);
  }
}
