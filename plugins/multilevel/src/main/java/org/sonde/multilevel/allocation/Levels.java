package org.sonde.multilevel.allocation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.OptionException;
import org.sonde.api.choice.Choice;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** What allocators ask about levels. */
final class Levels {
  private Levels() {}

  /** The goal's posterior or, if it has none, any other. */
  static Levelled posterior(Choice choice) {
    Map<String, Posterior> posteriors = choice.posteriors();
    return (Levelled)
        posteriors.getOrDefault(
            choice.problem().goal().output(), posteriors.values().iterator().next());
  }

  static Optional<String> objection(Surrogate surrogate, String allocator) {
    return surrogate.offers(Levelled.class)
        ? Optional.empty()
        : Optional.of(
            allocator
                + " needs a surrogate that learns from every level; use co-kriging, or leave the allocator out to run only the top level");
  }

  static Stream<Run> runsAt(Choice choice, int level) {
    return choice.runs().stream().filter(run -> run.site().level() == level);
  }

  /** An option's numbers, of which there must be one for each level or one for all. */
  static double[] perLevel(String option, List<Double> given, Problem problem) {
    int levels = problem.levels().size();
    if (given.size() != 1 && given.size() != levels) {
      throw new OptionException(
          option,
          "there are "
              + given.size()
              + " values for "
              + levels
              + " levels; give one for each level");
    }
    return IntStream.range(0, levels)
        .mapToDouble(level -> given.get(level % given.size()))
        .toArray();
  }
}
