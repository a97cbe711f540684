package org.sonde.engine.compare;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.api.problem.Goal;
import org.sonde.numerics.ParetoFront;

/**
 * Scores the fronts of one problem's studies from one reference point, since figures from different
 * ones cannot be compared.
 */
record Hypervolumes(double[] reference) {
  static final String METRIC = "hypervolume";

  /** Where the goal gives no reference, it follows from the front of all the studies together. */
  static Hypervolumes of(Goal goal, Collection<List<Outcome>> outcomes) {
    double[][] all =
        outcomes.stream()
            .flatMap(List::stream)
            .flatMap(outcome -> outcome.fronts().stream().limit(1))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    return new Hypervolumes(ParetoFront.of(all).reference(goal.referenceLosses()));
  }

  Outcome addedTo(Outcome outcome) {
    List<double[][]> fronts = outcome.fronts();
    if (fronts.isEmpty()) {
      return outcome;
    }
    return new Outcome(
        with(fronts.get(0), outcome.figures()),
        IntStream.range(0, outcome.curve().size())
            .mapToObj(at -> with(fronts.get(at + 1), outcome.curve().get(at)))
            .toList(),
        fronts,
        outcome.failure());
  }

  private Map<String, Double> with(double[][] front, Map<String, Double> figures) {
    Map<String, Double> more = new LinkedHashMap<>();
    more.put(METRIC, ParetoFront.of(front).hypervolume(reference));
    figures.forEach(more::putIfAbsent);
    return more;
  }
}
