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
 * A search that scores candidates, finds local maxima from them, and refines the best.
 *
 * @param points how many fresh candidates it starts from
 */
record AscentSearch(int points, Method method) implements Search {
  /** A way to get from candidates, best first, to the peaks near them. */
  @FunctionalInterface
  interface Method {
    List<Pick> peaks(LocalAscent ascent, List<Pick> candidates, RandomGenerator random);
  }

  @Override
  public Optional<Pick> maximise(
      Score score, Domain domain, Predicate<double[]> allowed, RandomGenerator random) {
    Optional<Score> logarithm = score.logarithm();
    Score objective = logarithm.orElse(score);
    RankedCandidates ranked =
        RankedCandidates.of(score, objective, points, domain, allowed, random);
    if (ranked.picks().isEmpty()) {
      return Optional.empty();
    }
    Pick best = ranked.picks().get(0);
    if (!ranked.exhaustive()) {
      LocalAscent ascent =
          LocalAscent.rough(
              objective, logarithm.isPresent(), ranked.picks(), score.hints(), domain, allowed);
      best =
          Collections.max(
              method.peaks(ascent, ranked.picks(), random),
              Comparator.comparingDouble(Pick::score));
      // On the log scale the rough tolerance is already a small relative error. Only narrow
      // peaks, or a score without a logarithm, are refined further.
      boolean narrow = logarithm.isEmpty() || ascent.hints().length > 0;
      best = narrow && !ranked.screened() ? ascent.fine().from(best) : best;
    }
    return Optional.of(
        logarithm.isPresent() ? new Pick(best.point(), Math.exp(best.score())) : best);
  }
}
