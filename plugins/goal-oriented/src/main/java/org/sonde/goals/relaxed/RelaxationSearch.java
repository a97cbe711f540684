package org.sonde.goals.relaxed;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.numerics.Threads;

/**
 * The loop of Algorithm 1, which fits and scores a candidate for each relaxation range.
 *
 * @param last the candidates of the last fit, rung by rung
 */
record RelaxationSearch(
    CandidateProcesses processes, Observations data, Interval interest, List<Candidate> last) {
  /** From this many runs on, fits are dear and one more run hardly moves the hyperparameters. */
  private static final int MANY_RUNS = 100;

  /** Then only this many of the best are always fitted again, beside the plain one. */
  private static final int CONTENDERS = 3;

  /** The others are relaxed and scored anew, but refitted only when the runs have grown so much. */
  private static final double GROWTH = 1.08;

  /**
   * Scores the plain candidate and fits the others. Each starts from the last fit at its rung, or
   * else from the relaxed rung above.
   */
  List<Candidate> among(Candidate plain, List<Ranges> ladder, RandomGenerator random) {
    long[] seeds = random.longs(ladder.size()).toArray();
    List<Candidate> candidates = new ArrayList<>(List.of(plain.scored(processes, data, interest)));
    candidates.addAll(
        Threads.map(
            IntStream.range(1, Math.min(ladder.size(), last.size())).boxed().toList(),
            rung ->
                resting(rung)
                    ? last.get(rung).moved(ladder.get(rung)).scored(processes, data, interest)
                    : fitted(last.get(rung), ladder.get(rung), seeds[rung])));
    for (int rung = candidates.size(); rung < ladder.size(); rung++) {
      candidates.add(
          fitted(
              rung == 1 ? Candidate.BLANK : candidates.get(rung - 1),
              ladder.get(rung),
              seeds[rung]));
    }
    return candidates;
  }

  private boolean resting(int rung) {
    Candidate candidate = last.get(rung);
    return data.size() > MANY_RUNS
        && data.size() < GROWTH * candidate.runs()
        && last.stream().filter(rival -> rival.score() < candidate.score()).count() >= CONTENDERS;
  }

  private Candidate fitted(Candidate start, Ranges ranges, long seed) {
    return start
        .refitted(processes, data, ranges, new SplittableRandom(seed))
        .scored(processes, data, interest);
  }
}
