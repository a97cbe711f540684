package org.sonde.goals.relaxed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Prediction;
import org.sonde.kriging.process.Conditioned;
import org.sonde.kriging.process.LevelPosterior;
import org.sonde.kriging.process.Sites;

/**
 * A process fitted with one relaxation range.
 *
 * @param process its hyperparameters
 * @param runs how many runs they were fitted to
 * @param held the sites that its quadratic program fixed or held at a bound
 * @param score its leave-one-out tCRPS
 */
record Candidate(Ranges ranges, Parameters process, int runs, BitSet held, double score) {
  /** What a first fit starts from. */
  static final Candidate BLANK = new Candidate(Ranges.NONE, Parameters.NONE, 0, new BitSet(), 0);

  /** The held sites are saved as bits, this many to a double, which stores them exactly. */
  private static final int WORD = 48;

  static Candidate read(Parameters saved) {
    double[] words = Bookkeeping.get(saved, "held");
    BitSet held = new BitSet();
    IntStream.range(0, words.length * WORD)
        .filter(i -> ((long) words[i / WORD] >> (i % WORD) & 1) != 0)
        .forEach(held::set);
    return new Candidate(
        Ranges.of(saved.get("relax")),
        saved.part("process"),
        (int) Bookkeeping.get(saved, "runs")[0],
        held,
        Bookkeeping.get(saved, "score")[0]);
  }

  Parameters write() {
    double[] words = new double[(held.length() + WORD - 1) / WORD];
    held.stream().forEach(i -> words[i / WORD] += (double) (1L << (i % WORD)));
    return Parameters.NONE
        .with("relax", ranges.ends())
        .with("_runs", runs)
        .with("_held", words)
        .with("_score", score)
        .withPart("process", process);
  }

  /** Fits with another range or more data, starting from this candidate. It is not yet scored. */
  Candidate refitted(
      CandidateProcesses model, Observations data, Ranges others, RandomGenerator random) {
    QuadraticProgram program = program(data, others, held);
    Parameters fitted =
        model.forRanges(others, data.size()).fit(others.clipped(data), process, random, program);
    return new Candidate(others, fitted, data.size(), program.held(), 0);
  }

  /** The same hyperparameters with another range. It is not yet scored. */
  Candidate moved(Ranges others) {
    return new Candidate(others, process, runs, held, 0);
  }

  Candidate withSmallerNugget(CandidateProcesses model, double radius) {
    return new Candidate(ranges, model.withSmallerNugget(process, runs, radius), runs, held, score);
  }

  /** Scored by predicting each of the tested runs, which are among the data, from the others. */
  Candidate scored(
      CandidateProcesses model, Observations data, Observations tested, Interval interest) {
    boolean all = tested.size() == data.size();
    QuadraticProgram program = program(tested, ranges, all ? held : heldAmong(data, tested));
    Prediction leftOut = new LevelPosterior(condition(model, tested, program), 0).leaveOneOut();
    return new Candidate(
        ranges,
        process,
        runs,
        all ? program.held() : held,
        TruncatedCrps.mean(leftOut, tested.values(), interest));
  }

  /** The held sites, numbered as in a part of the data. It is only a start for their program. */
  private BitSet heldAmong(Observations data, Observations part) {
    BitSet among = new BitSet();
    int next = 0;
    for (int i = 0; i < data.size() && next < part.size(); i++) {
      if (Arrays.equals(data.points()[i], part.points()[next])) {
        among.set(next++, held.get(i));
      }
    }
    return among;
  }

  Conditioned condition(CandidateProcesses model, Observations data) {
    return condition(model, data, program(data, ranges, held));
  }

  private Conditioned condition(
      CandidateProcesses model, Observations data, QuadraticProgram program) {
    return model.forRanges(ranges, data.size()).condition(ranges.clipped(data), process, program);
  }

  private static QuadraticProgram program(Observations data, Ranges relaxed, BitSet held) {
    return new QuadraticProgram(
        Arrays.stream(Sites.pool(data).means())
            .mapToObj(relaxed::allowedValues)
            .toArray(Interval[]::new),
        held);
  }
}
