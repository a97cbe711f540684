package org.sonde.sequential;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Search;
import org.sonde.api.problem.Domain;

/**
 * A search that scores candidates, moves them uphill, and polishes the winner.
 *
 * @param points how many fresh candidates it starts from
 */
record Ascent(int points, Method method) implements Search {
  /** A way to get from candidates, best first, to the peaks near them. */
  @FunctionalInterface
  interface Method {
    List<Pick> peaks(Climb climb, List<Pick> candidates, RandomGenerator random);
  }

  @Override
  public Optional<Pick> maximise(
      Score score, Domain domain, Predicate<double[]> allowed, RandomGenerator random) {
    Optional<Score> logarithm = score.logarithm();
    Score height = logarithm.orElse(score);
    Shortlist shortlist = Shortlist.of(score, height, points, domain, allowed, random);
    if (shortlist.picks().isEmpty()) {
      return Optional.empty();
    }
    Pick best = shortlist.picks().get(0);
    if (!shortlist.exhaustive()) {
      Climb climb =
          Climb.rough(
              height, logarithm.isPresent(), shortlist.picks(), score.hints(), domain, allowed);
      best =
          Collections.max(
              method.peaks(climb, shortlist.picks(), random),
              Comparator.comparingDouble(Pick::score));
      // A broad peak of a logarithm is already within a small share of its top.
      boolean narrow = logarithm.isEmpty() || climb.hints().length > 0;
      best = narrow && !shortlist.screened() ? climb.fine().from(best) : best;
    }
    return Optional.of(
        logarithm.isPresent() ? new Pick(best.point(), Math.exp(best.score())) : best);
  }
}
