package org.sonde.engine.domain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Output;
import org.sonde.engine.text.Numbers;

/** The rule that an output with {@code scale: log} stays above 0. */
public final class LogScale {
  private LogScale() {}

  public static boolean excludes(Output output, double value) {
    return output.scale() == Output.Scale.LOG && value <= 0;
  }

  /** A run's values, with each curve as its least. */
  public static Map<String, Double> least(Map<String, Double> values, Map<String, Curve> curves) {
    Map<String, Double> least = new HashMap<>(values);
    curves.forEach(
        (name, curve) -> least.put(name, Arrays.stream(curve.values()).min().orElseThrow()));
    return least;
  }

  /** What is wrong with one run's values, and the remedy; empty if nothing is. */
  public static Optional<String> objection(List<Output> outputs, Map<String, Double> values) {
    for (Output output : outputs) {
      double value = values.getOrDefault(output.name(), Double.NaN);
      if (excludes(output, value)) {
        return Optional.of(
            "'%s' is %s, but 'scale: log' needs values above 0; give that output 'scale: auto' or 'scale: linear'"
                .formatted(output.name(), Numbers.exact(value)));
      }
    }
    return Optional.empty();
  }
}
