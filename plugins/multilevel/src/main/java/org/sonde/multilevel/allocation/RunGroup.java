package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.api.choice.Choice;
import org.sonde.api.model.Nested;
import org.sonde.api.problem.Site;
import org.sonde.kriging.process.Sites;

/**
 * A run together with the partners that the surrogate wants for it and does not have yet, unless
 * they would fail.
 */
record RunGroup(List<Site> sites, double cost, boolean affordable) {
  static RunGroup of(Choice choice, double[] point, int level) {
    Optional<Nested> nested =
        choice.posteriors().values().stream()
            .findFirst()
            .flatMap(any -> any.capability(Nested.class));
    if (nested.isEmpty()) {
      return at(choice, point, level);
    }
    Set<Sites.Key> taken = Levels.taken(choice);
    IntStream missing =
        nested.get().partners(level).stream()
            .mapToInt(Integer::intValue)
            .filter(partner -> !taken.contains(Sites.key(point, partner)))
            .filter(partner -> choice.likelyToSucceed(new Site(point, partner)));
    return at(choice, point, IntStream.concat(missing, IntStream.of(level)).toArray());
  }

  /** One point at just these levels. */
  static RunGroup at(Choice choice, double[] point, int... levels) {
    return new RunGroup(
        Arrays.stream(levels).mapToObj(level -> new Site(point, level)).toList(),
        Arrays.stream(levels).mapToDouble(choice::cost).sum(),
        choice.affords(levels));
  }
}
