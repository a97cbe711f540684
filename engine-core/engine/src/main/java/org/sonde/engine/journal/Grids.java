package org.sonde.engine.journal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Problem;
import org.sonde.engine.text.Words;

/**
 * The positions at which each curve is kept: the workflow's, or else those of the first run to give
 * it.
 *
 * @param declared the outputs that the workflow says are curves
 * @param simulated the outputs that runs give
 */
public record Grids(Map<String, double[]> byOutput, Set<String> declared, Set<String> simulated) {
  static final Grids NONE = new Grids(Map.of(), Set.of(), Set.of());

  /** Those that are known before any run. */
  public static Grids of(Problem problem) {
    Map<String, double[]> given = new LinkedHashMap<>();
    problem
        .declarations()
        .forEach(
            output ->
                output
                    .grid()
                    .flatMap(Grid::positions)
                    .ifPresent(grid -> given.put(output.name(), grid)));
    return new Grids(
        given,
        problem.outputs().stream()
            .filter(name -> problem.output(name).grid().isPresent())
            .collect(Collectors.toSet()),
        Set.copyOf(problem.simulated()));
  }

  /** With the grid of each of a run's curves that had none; itself if there is no such curve. */
  public Grids after(Map<String, Curve> curves) {
    Map<String, double[]> more = new LinkedHashMap<>(byOutput);
    curves.forEach(
        (name, curve) -> {
          if (simulated.contains(name)) {
            more.putIfAbsent(name, curve.grid());
          }
        });
    return more.size() == byOutput.size() ? this : new Grids(more, declared, simulated);
  }

  /**
   * A run's curves on their grids.
   *
   * @param given its values, among which each curve stands as its mean
   * @throws IllegalArgumentException with the reason why the run has failed
   */
  public Map<String, Curve> place(Map<String, Double> given, Map<String, Curve> curves) {
    Map<String, Curve> placed = new LinkedHashMap<>();
    for (String name : given.keySet()) {
      double[] grid = byOutput.get(name);
      Curve curve = curves.get(name);
      try {
        if (curve != null && grid != null) {
          placed.put(name, curve.on(grid));
        } else if (curve == null && (grid != null || declared.contains(name))) {
          throw new IllegalArgumentException("it is one number");
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(Words.badCurve(name, e), e);
      }
    }
    return placed;
  }

  /** Whether any output has other positions, or has them only in one of the two. */
  boolean differsFrom(Grids other) {
    return Stream.concat(byOutput.keySet().stream(), other.byOutput.keySet().stream())
        .anyMatch(name -> !Arrays.equals(byOutput.get(name), other.byOutput.get(name)));
  }
}
