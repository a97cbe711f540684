package org.sonde.multilevel.allocation;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.OptionException;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Pick;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.kriging.process.Sites;

/** What allocators ask about levels. */
final class Levels {
  private Levels() {}

  /** The goal's posterior or, if it has none, any other, on the scale of its fit. */
  static Levelled posterior(Choice choice) {
    Map<String, Posterior> posteriors = choice.posteriors();
    return Transformed.latentOf(
            posteriors.getOrDefault(
                choice.problem().goal().output(), posteriors.values().iterator().next()))
        .capability(Levelled.class)
        .orElseThrow();
  }

  static Optional<String> objection(Surrogate surrogate, String allocator) {
    return surrogate.offers(Levelled.class)
        ? Optional.empty()
        : Optional.of(
            allocator
                + " needs a surrogate that learns from every level; use co-kriging, or leave the allocator out to run only the top level");
  }

  static Stream<Run> runsAt(Choice choice, int level) {
    return choice.runs().stream().filter(run -> run.site().level() == level);
  }

  static long count(Choice choice, int level, Run.Status status) {
    return runsAt(choice, level).filter(run -> run.status() == status && !run.excluded()).count();
  }

  /** The keys of all sites that have a run. */
  static Set<Sites.Key> taken(Choice choice) {
    return choice.runs().stream()
        .map(run -> Sites.key(run.site().point(), run.site().level()))
        .collect(Collectors.toSet());
  }

  /** The points that were run one level down and not yet at this one. */
  static double[][] reusable(Choice choice, int level) {
    Set<Sites.Key> taken = taken(choice);
    return runsAt(choice, level - 1)
        .filter(run -> run.status() != Run.Status.FAILED)
        .map(run -> run.site().point())
        .filter(point -> !taken.contains(Sites.key(point, level)))
        .filter(choice.problem().domain()::contains)
        .filter(point -> choice.likelyToSucceed(new Site(point, level)))
        .toArray(double[][]::new);
  }

  /** The point of largest posterior variance, with that variance. */
  static Optional<Pick> leastKnown(Posterior posterior, double[]... points) {
    double[] variances = posterior.predict(points).variances();
    return IntStream.range(0, points.length)
        .mapToObj(i -> new Pick(points[i], variances[i]))
        .max(Comparator.comparingDouble(Pick::score));
  }

  /** An option's numbers, of which there must be one for each level or one for all. */
  static double[] perLevel(String option, List<Double> given, Problem problem) {
    int levels = problem.levels().size();
    if (given.size() != 1 && given.size() != levels) {
      throw new OptionException(
          option,
          "there are %s values for %s levels; give one for each level"
              .formatted(given.size(), levels));
    }
    return IntStream.range(0, levels)
        .mapToDouble(level -> given.get(level % given.size()))
        .toArray();
  }
}
