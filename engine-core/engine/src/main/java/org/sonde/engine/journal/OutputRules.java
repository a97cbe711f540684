package org.sonde.engine.journal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.engine.domain.LogScale;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.ProblemReader;

/**
 * What a workflow makes of the journalled results. Nothing that follows from it is journalled, so a
 * new formula or scale reaches every run.
 *
 * @param scaled the outputs whose scale the workflow sets
 * @param grids those that the workflow gives
 */
public record OutputRules(OutputFormulas formulas, List<Output> scaled, Grids grids) {
  static final OutputRules NONE = new OutputRules(OutputFormulas.NONE, List.of(), Grids.NONE);

  /** Larger values are recorded but not fitted, since their sums of squares would overflow. */
  private static final double LARGEST_FITTED = 1e150;

  public static OutputRules of(Problem problem) {
    return new OutputRules(
        OutputFormulas.of(problem),
        problem.declarations().stream()
            .filter(output -> output.scale() != Output.Scale.AUTO)
            .map(output -> new Output(output.name(), "", output.scale(), Optional.empty()))
            .toList(),
        Grids.of(problem));
  }

  static OutputRules of(Tree filled) {
    return filled.entries().get("outputs") instanceof Map
        ? of(ProblemReader.stored(filled, Journal.FILE))
        : new OutputRules(
            OutputFormulas.NONE,
            List.of(),
            new Grids(
                Map.of(),
                Set.of(),
                filled.has("outputs") ? Set.copyOf(filled.texts("outputs")) : Set.of()));
  }

  public static boolean tooLarge(double value) {
    return Math.abs(value) > LARGEST_FITTED;
  }

  /** The outputs whose fits and forecasts under the earlier rules do not hold under these. */
  public Set<String> changedSince(OutputRules earlier) {
    Set<String> changed = new HashSet<>(formulas.redefinedSince(earlier.formulas));
    Stream.concat(scaled.stream(), earlier.scaled.stream())
        .filter(output -> !scaled.contains(output) || !earlier.scaled.contains(output))
        .forEach(output -> changed.add(output.name()));
    return changed;
  }

  /** Those of a run's values that a surrogate can take. */
  Map<String, Double> usable(Map<String, Double> values, Map<String, Curve> curves) {
    Map<String, Double> usable = new LinkedHashMap<>(values);
    usable.values().removeIf(OutputRules::tooLarge);
    curves.forEach(
        (name, curve) -> {
          if (Arrays.stream(curve.values()).anyMatch(OutputRules::tooLarge)) {
            usable.remove(name);
          }
        });
    Map<String, Double> least = LogScale.least(values, curves);
    scaled.stream()
        .filter(output -> LogScale.excludes(output, least.getOrDefault(output.name(), Double.NaN)))
        .forEach(output -> usable.remove(output.name()));
    return usable.size() == values.size() ? values : usable;
  }
}
