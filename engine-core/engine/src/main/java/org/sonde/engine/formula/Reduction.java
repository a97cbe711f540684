package org.sonde.engine.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.api.problem.Curve;

/**
 * A part of a formula that turns curves into one number, such as {@code max(abs(gain))}.
 *
 * @param argument worked out at each position, with every curve standing for its value there
 * @param uses the variables of the argument, but for those of reductions inside it
 */
public record Reduction(String name, ToDoubleFunction<double[]> argument, List<String> uses) {
  static final List<String> NAMES = List.of("max", "min", "mean", "integral");

  /** Whether it has a curve to reduce, and all its curves have one grid. */
  boolean applies(Map<String, Curve> curves) {
    List<Curve> own = among(curves);
    return !own.isEmpty()
        && own.stream().allMatch(curve -> Arrays.equals(curve.grid(), own.get(0).grid()));
  }

  /** NaN unless it {@link #applies}, and its argument is finite at every position. */
  double of(double[] values, List<String> variables, Map<String, Curve> curves) {
    if (!applies(curves)) {
      return Double.NaN;
    }
    List<Curve> own = among(curves);
    int[] slots = uses.stream().filter(curves::containsKey).mapToInt(variables::indexOf).toArray();
    double[] grid = own.get(0).grid();
    double[] at = values.clone();
    double[] terms = new double[grid.length];
    for (int j = 0; j < grid.length; j++) {
      for (int c = 0; c < slots.length; c++) {
        at[slots[c]] = own.get(c).values()[j];
      }
      terms[j] = argument.applyAsDouble(at);
      if (!Double.isFinite(terms[j])) {
        return Double.NaN;
      }
    }
    return switch (name) {
      case "max" -> Arrays.stream(terms).max().orElseThrow();
      case "min" -> Arrays.stream(terms).min().orElseThrow();
      case "mean" -> Arrays.stream(terms).average().orElseThrow();
      default ->
          IntStream.range(1, grid.length)
              .mapToDouble(j -> (grid[j] - grid[j - 1]) * (terms[j] + terms[j - 1]) / 2)
              .sum();
    };
  }

  private List<Curve> among(Map<String, Curve> curves) {
    return uses.stream().map(curves::get).filter(Objects::nonNull).toList();
  }
}
