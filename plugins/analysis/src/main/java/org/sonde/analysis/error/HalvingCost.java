package org.sonde.analysis.error;

import static org.sonde.analysis.Statistics.square;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.analysis.Phrases;
import org.sonde.api.problem.Run;

/** Roughly what halving an error would cost, if it goes on falling as a power of the runs. */
final class HalvingCost {
  /** Beyond this many times the runs so far, a power law says nothing. */
  private static final double FURTHEST = 10;

  /** The first runs always gain most, so no faster fall is believed. */
  private static final double STEEPEST = 3;

  private HalvingCost() {}

  /** Empty if there are too few runs to see the error fall. */
  static Optional<String> of(Evidence evidence, TrueError error) {
    String output = evidence.output();
    double noise = Math.sqrt(square(error.rmse()) - square(error.reducible()));
    if (noise >= error.rmse() / 2) {
      return Optional.of(
          "More runs are unlikely to halve the error of %s, since what looks like noise alone is about %s."
              .formatted(output, Phrases.number(noise, 2)));
    }
    double needed = error.reducible() / Math.sqrt(square(error.rmse() / 2) - square(noise));
    return rate(evidence).map(rate -> sentence(evidence, Math.pow(needed, 1 / rate)));
  }

  /** From a fit to the first half of each level's runs. */
  private static Optional<Double> rate(Evidence evidence) {
    List<Run> half =
        IntStream.rangeClosed(0, evidence.problem().topLevel())
            .mapToObj(l -> evidence.runs().stream().filter(r -> r.site().level() == l).toList())
            .flatMap(level -> level.stream().limit((level.size() + 1) / 2))
            .sorted((a, b) -> Integer.compare(a.id(), b.id()))
            .toList();
    try {
      double fall =
          TrueError.optimistic(evidence.refitted(half)).reducible()
              / TrueError.optimistic(evidence).reducible();
      return Double.isFinite(fall)
          ? Optional.of(Math.min(STEEPEST, Math.log(Math.max(1, fall)) / Math.log(2)))
          : Optional.empty();
    } catch (RuntimeException tooFewRuns) {
      return Optional.empty();
    }
  }

  private static String sentence(Evidence evidence, double times) {
    if (times > FURTHEST) {
      return "The error of %s has been falling slowly, so halving it may take over ten times the runs."
          .formatted(evidence.output());
    }
    boolean priced = evidence.problem().topLevel() > 0 && !evidence.importedOnly();
    double spent =
        priced ? evidence.runs().stream().mapToDouble(Run::cost).sum() : evidence.runs().size();
    String more = Phrases.number(priced ? spent * (times - 1) : Math.ceil(spent * (times - 1)), 1);
    return "Halving the error of %s would take roughly %s."
        .formatted(evidence.output(), priced ? more + " more in cost" : more + " more runs");
  }
}
