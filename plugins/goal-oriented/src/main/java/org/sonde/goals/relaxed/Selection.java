package org.sonde.goals.relaxed;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.model.Parameters;

/**
 * What a fit learned.
 *
 * @param candidates from the least relaxed to the most
 * @param initialRuns how many runs are taken to be the initial design
 * @param margin the factor by which a relaxed candidate must beat the plain one
 */
record Selection(List<Candidate> candidates, NoiseFit noise, int initialRuns, double margin) {
  static Optional<Selection> read(Parameters saved) {
    return saved
        .find("candidates")
        .map(
            count ->
                new Selection(
                    IntStream.rangeClosed(1, (int) count[0])
                        .mapToObj(g -> Candidate.read(Bookkeeping.part(saved, "candidate-" + g)))
                        .toList(),
                    NoiseFit.read(saved.part("noise")),
                    (int) Bookkeeping.get(saved, "initial-runs")[0],
                    Bookkeeping.get(saved, "margin")[0]));
  }

  Parameters write() {
    Parameters saved =
        Parameters.NONE
            .with("candidates", candidates.size())
            .with("_initial-runs", initialRuns)
            .with("_margin", margin)
            .withPart("noise", noise.write());
    int chosen = candidates.indexOf(best());
    for (int g = 0; g < candidates.size(); g++) {
      // Only the chosen one has to stop moving for the fit to have settled.
      String name = g == chosen ? "candidate-" : "_candidate-";
      saved = saved.withPart(name + (g + 1), candidates.get(g).write());
    }
    return saved;
  }

  Candidate best() {
    return bestOf(candidates);
  }

  /**
   * The best of the candidates that do not relax the value. If others do relax it, the one next to
   * those is left out too, as a margin. The least relaxed candidate is always allowed.
   */
  Candidate bestNotRelaxing(double value) {
    long notRelaxing =
        candidates.stream().takeWhile(candidate -> !candidate.ranges().contains(value)).count();
    return notRelaxing == candidates.size()
        ? best()
        : bestOf(candidates.subList(0, (int) Math.max(1, notRelaxing - 1)));
  }

  private Candidate bestOf(List<Candidate> some) {
    return some.stream()
        .reduce((best, next) -> penalised(next) < penalised(best) ? next : best)
        .orElseThrow();
  }

  private double penalised(Candidate candidate) {
    return candidate.score() * (candidate.ranges().intervals().isEmpty() ? 1 : margin);
  }
}
