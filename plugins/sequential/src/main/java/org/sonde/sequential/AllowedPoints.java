package org.sonde.sequential;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** Where another run may go, given those that are made or under way. */
final class AllowedPoints {
  /**
   * In an optimisation, a cheaper run keeps this scaled distance from the others at its level.
   * Nearer, only the top level has anything to tell, but rounding makes the twin look informative.
   */
  private static final double CHEAP_CLEARANCE = 0.01;

  private final Problem problem;
  private final Domain domain;
  private final List<Run> runs;
  private final Map<String, Posterior> posteriors;
  private final Predicate<Run> failed;
  private final Map<Integer, Predicate<double[]>> unusedByLevel = new HashMap<>();

  AllowedPoints(
      Problem problem, List<Run> runs, Map<String, Posterior> posteriors, Predicate<Run> failed) {
    this.failed = failed;
    this.problem = problem;
    domain = problem.domain();
    this.runs = runs;
    this.posteriors = posteriors;
  }

  /** The points not yet run at the level. With noise, only a failed run rules its point out. */
  Predicate<double[]> unusedAt(int level) {
    return unusedByLevel.computeIfAbsent(
        level,
        unused -> {
          boolean stochastic =
              posteriors.values().stream()
                  .anyMatch(
                      posterior ->
                          posterior
                              .capability(Levelled.class)
                              .<Posterior>map(levelled -> levelled.level(level))
                              .orElse(posterior)
                              .stochastic());
          List<Run> taken =
              runs.stream()
                  .filter(run -> run.site().level() == level && (!stochastic || failed.test(run)))
                  .toList();
          if (level == problem.topLevel() || !problem.goal().optimises()) {
            return new UnusedPoints(domain, taken);
          }
          double[][] points =
              taken.stream().map(run -> run.site().point()).toArray(double[][]::new);
          return point -> domain.distanceToNearest(point, points) > CHEAP_CLEARANCE;
        });
  }

  /**
   * Keeps a typical spacing from pending runs if a posterior cannot be conditioned on them.
   * Otherwise every worker would be sent to the same point.
   */
  Predicate<double[]> apartFromPending(int level) {
    if (posteriors.values().stream()
        .allMatch(posterior -> posterior.capability(Joint.class).isPresent())) {
      return point -> true;
    }
    double[][] pending =
        runs.stream()
            .filter(run -> run.status() == Run.Status.PENDING && run.site().level() == level)
            .map(run -> run.site().point())
            .toArray(double[][]::new);
    double spacing = Math.pow(Math.max(1, runs.size()), -1.0 / domain.dimension());
    return point -> domain.distanceToNearest(point, pending) > spacing;
  }
}
