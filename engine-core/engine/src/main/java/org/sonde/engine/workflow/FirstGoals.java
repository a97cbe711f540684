package org.sonde.engine.workflow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonde.api.problem.Goal;
import org.sonde.engine.formula.Formulas;
import org.sonde.engine.text.Words;

/**
 * Reads the four goals of release 0.1.0 without their plugin: for its journals, which do not say
 * what their goal needs, and for simulators, which are made before the goal is.
 */
final class FirstGoals {
  private FirstGoals() {}

  /** Any other goal reads as emulation. Without outputs, it has no constraints. */
  static Goal read(@Nullable Object written, List<String> outputs) {
    Map<?, ?> options =
        written instanceof Map<?, ?> map ? map : Map.of("kind", String.valueOf(written));
    String first = outputs.isEmpty() ? "" : outputs.get(0);
    return Arrays.stream(Goal.Kind.values())
        .filter(kind -> Words.kebab(kind.name()).equals(options.get("kind")))
        .findFirst()
        .map(
            kind ->
                new Goal(
                    kind,
                    options.get("output") instanceof String output ? output : first,
                    options.get("threshold") instanceof Number threshold
                        ? OptionalDouble.of(threshold.doubleValue())
                        : OptionalDouble.empty(),
                    constraints(options.get("subject-to"), outputs)))
        .orElseGet(() -> Goal.of(first, List.of(), List.of(), List.of()));
  }

  private static List<Goal.Constraint> constraints(@Nullable Object texts, List<String> outputs) {
    if (texts == null || outputs.isEmpty()) {
      return List.of();
    }
    return (texts instanceof List<?> list ? list : List.of(texts))
        .stream().map(text -> new Formulas().bounds(text.toString(), outputs)).toList();
  }
}
