package org.sonde.goals.relaxed;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.numerics.Threads;

/**
 * The loop of the paper's Algorithm 1, which fits and scores a candidate for each relaxation range.
 *
 * @param tested the runs on which a candidate is scored: all, or one of each cluster
 * @param last the candidates of the last fit, from the least relaxed to the most
 */
record RelaxationSearch(
    CandidateProcesses processes,
    Observations data,
    Observations tested,
    Interval interest,
    List<Candidate> last) {
  /**
   * Beyond this many runs not every candidate is refitted each time: fits are costly, and one more
   * run hardly moves the hyperparameters.
   */
  private static final int MANY_RUNS = 100;

  /** How many of the best candidates are still refitted every time, beside the unrelaxed one. */
  private static final int ALWAYS_REFITTED = 3;

  /**
   * The others keep their hyperparameters until the runs have grown by this factor. They are still
   * relaxed and scored anew.
   */
  private static final double GROWTH = 1.08;

  /**
   * Scores the unrelaxed candidate and fits the others. Each starts from its own last fit or,
   * without one, from the relaxed candidate before it.
   */
  List<Candidate> among(Candidate plain, List<Ranges> nestedRanges, RandomGenerator random) {
    long[] seeds = random.longs(nestedRanges.size()).toArray();
    List<Candidate> candidates =
        new ArrayList<>(List.of(plain.scored(processes, data, tested, interest)));
    candidates.addAll(
        Threads.map(
            IntStream.range(1, Math.min(nestedRanges.size(), last.size())).boxed().toList(),
            index ->
                skipsRefit(index)
                    ? last.get(index)
                        .moved(nestedRanges.get(index))
                        .scored(processes, data, tested, interest)
                    : fitted(last.get(index), nestedRanges.get(index), seeds[index])));
    for (int index = candidates.size(); index < nestedRanges.size(); index++) {
      candidates.add(
          fitted(
              index == 1 ? Candidate.BLANK : candidates.get(index - 1),
              nestedRanges.get(index),
              seeds[index]));
    }
    return candidates;
  }

  private boolean skipsRefit(int index) {
    Candidate candidate = last.get(index);
    return data.size() > MANY_RUNS
        && data.size() < GROWTH * candidate.runs()
        && last.stream().filter(rival -> rival.score() < candidate.score()).count()
            >= ALWAYS_REFITTED;
  }

  private Candidate fitted(Candidate start, Ranges ranges, long seed) {
    return start
        .refitted(processes, data, ranges, new SplittableRandom(seed))
        .scored(processes, data, tested, interest);
  }
}
