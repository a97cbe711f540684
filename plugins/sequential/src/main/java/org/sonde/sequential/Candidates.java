package org.sonde.sequential;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Search;
import org.sonde.api.problem.Domain;

/** Takes the best of a fresh set of evenly spread points. */
record Candidates(int count) implements Search {
  @Override
  public Optional<Pick> maximise(
      Score score, Domain domain, Predicate<double[]> allowed, RandomGenerator random) {
    Optional<Score> logarithm = score.logarithm();
    return RankedCandidates.of(score, logarithm.orElse(score), count, domain, allowed, random)
        .picks()
        .stream()
        .findFirst()
        .map(pick -> logarithm.isPresent() ? new Pick(pick.point(), Math.exp(pick.score())) : pick);
  }
}
