package org.sonde.reliability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;

/**
 * Failure: any of the conditions holds.
 *
 * @param texts the conditions as the workflow wrote them
 */
public record FailureEvent(List<Goal.Constraint> conditions, List<String> texts) {
  /** The outputs that decide it, each once. */
  List<String> outputs() {
    return conditions.stream().map(Goal.Constraint::output).distinct().toList();
  }

  /** The part of it that these outputs decide. */
  FailureEvent on(Set<String> known) {
    int[] kept =
        IntStream.range(0, texts.size())
            .filter(c -> known.contains(conditions.get(c).output()))
            .toArray();
    return new FailureEvent(
        Arrays.stream(kept).mapToObj(conditions::get).toList(),
        Arrays.stream(kept).mapToObj(texts::get).toList());
  }

  /** The finite bounds, near which the outputs must be known well. */
  List<Goal.Interest> thresholds() {
    return conditions.stream()
        .flatMap(
            condition ->
                DoubleStream.of(condition.lower(), condition.upper())
                    .filter(Double::isFinite)
                    .mapToObj(bound -> new Goal.Interest(condition.output(), bound, bound)))
        .distinct()
        .toList();
  }

  /** How far a value of the output is from its nearest threshold. */
  double gap(String output, double value) {
    return thresholds().stream()
        .filter(threshold -> threshold.output().equals(output))
        .mapToDouble(threshold -> Math.abs(value - threshold.lower()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether these outputs show a failure. A missing one shows none. */
  boolean holds(Map<String, Double> outputs) {
    return conditions.stream()
        .anyMatch(each -> each.holds(outputs.getOrDefault(each.output(), Double.NaN)));
  }

  /** Whether the run gave enough to tell whether it failed. */
  boolean decidedBy(Run run) {
    return holds(run.outputs()) || run.outputs().keySet().containsAll(outputs());
  }

  /** The chance of failure at each point, with the outputs' errors taken as independent. */
  double[] chances(Map<String, Prediction> predictions) {
    double[] chances = new double[0];
    for (String output : outputs()) {
      Prediction prediction = Objects.requireNonNull(predictions.get(output));
      chances = Arrays.copyOf(chances, prediction.means().length);
      for (int i = 0; i < chances.length; i++) {
        chances[i] += (1 - chances[i]) * chance(output, prediction, i);
      }
    }
    return chances;
  }

  /** The chance that one output meets any of its conditions, which may overlap. */
  double chance(String output, Prediction prediction, int point) {
    double chance = 0;
    double counted = Double.NEGATIVE_INFINITY;
    for (Goal.Constraint condition :
        conditions.stream()
            .filter(each -> each.output().equals(output))
            .sorted(Comparator.comparingDouble(Goal.Constraint::lower))
            .toList()) {
      if (condition.upper() > counted) {
        double from = prediction.margin(point, Math.max(counted, condition.lower()));
        double to = prediction.margin(point, condition.upper());
        // Each difference is taken in the tail where it is exact.
        chance += to > 0 ? Normal.cdf(-to) - Normal.cdf(-from) : Normal.cdf(from) - Normal.cdf(to);
        counted = condition.upper();
      }
    }
    return Math.min(1, chance);
  }

  /** Such as {@code a <= 0 or b >= 2}. */
  String text() {
    return String.join(" or ", texts);
  }
}
