package org.sonde.engine.execution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.problem.Curve;
import org.sonde.engine.text.Numbers;

/** Finds a curve among a simulator's outputs, where it stands as its {@link Curve#entries}. */
final class CurveEntries {
  private CurveEntries() {}

  /** Whether they hold the output, as a number or as a curve. */
  static boolean has(Map<String, Double> given, String output) {
    return given.containsKey(output)
        || given.keySet().stream().anyMatch(key -> key.startsWith(output + "["));
  }

  /**
   * Empty if it has no entries. Those that are wanted under their own names are numbers.
   *
   * @throws IllegalArgumentException if they make no curve that a study can keep
   */
  static Optional<Curve> gather(Map<String, Double> given, String output, List<String> wanted) {
    String start = output + "[";
    List<double[]> rows = new ArrayList<>();
    given.forEach(
        (key, value) -> {
          if (key.startsWith(start) && key.endsWith("]") && !wanted.contains(key)) {
            Numbers.decimal(key.substring(start.length(), key.length() - 1))
                .ifPresent(at -> rows.add(new double[] {at, value == null ? Double.NaN : value}));
          }
        });
    if (rows.size() > Curve.LONGEST) {
      throw new IllegalArgumentException(
          "it has " + rows.size() + " values, and the limit is " + Curve.LONGEST);
    }
    rows.sort(Comparator.comparingDouble(row -> row[0]));
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Curve(
                rows.stream().mapToDouble(row -> row[0]).toArray(),
                rows.stream().mapToDouble(row -> row[1]).toArray()));
  }
}
