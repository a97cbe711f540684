package org.sonde.answers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.goal.Results;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;

/** The run that the emulators rate best. With noise, the best observed run is only the luckiest. */
final class PredictedOptimum {
  private PredictedOptimum() {}

  /** Empty unless some top-level run is feasible, or with noise is expected to be. */
  static Optional<Map<String, Object>> of(Results results) {
    Problem problem = results.problem();
    Goal goal = problem.goal();
    Map<String, Posterior> posteriors = results.posteriors();
    Posterior target = posteriors.get(goal.output());
    if (target == null) {
      return Optional.empty();
    }
    Domain domain = problem.domain();
    if (goal.required().stream()
        .map(posteriors::get)
        .noneMatch(each -> each != null && each.noisy())) {
      // A run that would give the same again knows better than any model of it.
      return problem
          .best(results.runs())
          .map(best -> describe(domain, best.inputs(), best.value(goal.output()), 0));
    }
    double[][] points =
        Arrays.stream(target.observations().atLevel(problem.topLevel()).points())
            .filter(domain::admits)
            .filter(point -> goal.constraints().stream().allMatch(c -> holds(c, posteriors, point)))
            .toArray(double[][]::new);
    Prediction belief = target.predict(points);
    return IntStream.range(0, points.length)
        .boxed()
        .min(Comparator.comparingDouble(i -> goal.sign() * belief.means()[i]))
        .map(
            best ->
                describe(
                    domain,
                    domain.toUser(points[best]),
                    belief.means()[best],
                    belief.variances()[best]));
  }

  private static Map<String, Object> describe(
      Domain domain, double[] values, double mean, double variance) {
    Map<String, Object> optimum = new LinkedHashMap<>();
    optimum.put("inputs", domain.shown(values));
    optimum.put("mean", mean);
    optimum.put("sd", Math.sqrt(variance));
    return optimum;
  }

  private static boolean holds(
      Goal.Constraint constraint, Map<String, Posterior> posteriors, double[] point) {
    Posterior posterior = posteriors.get(constraint.output());
    return posterior != null && constraint.holds(posterior.means(new double[][] {point})[0]);
  }
}
