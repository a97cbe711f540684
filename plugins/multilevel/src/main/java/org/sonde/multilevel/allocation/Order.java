package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Pick;
import org.sonde.api.model.Nested;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.kriging.process.Sites;

/** A run together with the partners that the surrogate wants for it and does not have yet. */
record Order(List<Site> sites, double cost, boolean affordable) {
  static Order of(Choice choice, double[] point, int level) {
    List<Integer> partners =
        choice.posteriors().values().stream()
            .findFirst()
            .map(
                posterior ->
                    posterior instanceof Nested nested
                        ? nested.partners(level)
                        : List.<Integer>of())
            .orElse(List.of());
    Set<Site> known = partners.isEmpty() ? Set.of() : taken(choice);
    int[] levels =
        IntStream.concat(
                partners.stream()
                    .mapToInt(Integer::intValue)
                    .filter(partner -> !known.contains(Sites.key(point, partner))),
                IntStream.of(level))
            .toArray();
    return new Order(
        Arrays.stream(levels).mapToObj(each -> new Site(point, each)).toList(),
        Arrays.stream(levels).mapToDouble(choice::cost).sum(),
        choice.affords(levels));
  }

  /** The points that were run one level down and not yet at this one. */
  static double[][] reusable(Choice choice, int level) {
    Set<Site> taken = taken(choice);
    return choice.runs().stream()
        .filter(run -> run.site().level() == level - 1 && run.status() != Run.Status.FAILED)
        .map(run -> run.site().point())
        .filter(
            point ->
                !taken.contains(Sites.key(point, level))
                    && choice.problem().domain().contains(point))
        .toArray(double[][]::new);
  }

  /** The point where a posterior is least sure, with its variance. */
  static Optional<Pick> leastKnown(Posterior posterior, double[][] points) {
    double[] variances = posterior.predict(points).variances();
    return IntStream.range(0, points.length)
        .mapToObj(i -> new Pick(points[i], variances[i]))
        .max(Comparator.comparingDouble(Pick::score));
  }

  private static Set<Site> taken(Choice choice) {
    return choice.runs().stream()
        .map(run -> Sites.key(run.site().point(), run.site().level()))
        .collect(Collectors.toSet());
  }
}
