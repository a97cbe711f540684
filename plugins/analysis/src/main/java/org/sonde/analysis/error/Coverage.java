package org.sonde.analysis.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.Verdict;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;
import org.sonde.numerics.DataSupport;

/** How much of the inputs' measure some runs speak for, and what they leave out. */
public final class Coverage {
  private static final int NODES = 512;

  /** Leaving out more than this share is worth a warning. */
  private static final double PARTIAL = 0.25;

  /** An input, or a mix of inputs, that misses this share has hardly been varied. */
  private static final double UNVARIED = 0.75;

  /** An input is named if it alone leaves out this share. */
  private static final double NAMED = 0.1;

  private static final int MOST_LISTED = 4;

  private final double uncovered;
  private final List<String> gaps = new ArrayList<>();
  private final List<String> unvaried = new ArrayList<>();

  Coverage(Domain domain, double[][] points) {
    if (points.length < 2) {
      uncovered = 0;
      return;
    }
    DataSupport support = support(domain, points, domain.spread(NODES, new SplittableRandom(0)));
    uncovered = support.shareOutside(support::supports);
    for (int k : domain.choiceInputs()) {
      Set<String> never = new LinkedHashSet<>(domain.axis(k).choices());
      Arrays.stream(points).forEach(x -> never.remove(domain.axis(k).text(domain.toUser(x)[k])));
      if (support.shareOutside(x -> IntStream.of(support.unseen(x)).allMatch(input -> input != k))
          > 0) {
        String gap = "'%s' is never %s".formatted(domain.inputs().get(k).name(), some(never));
        gaps.add(gap);
        if (never.size() == domain.axis(k).choices().size() - 1) {
          unvaried.add(gap);
        }
      }
    }
    for (DataSupport.Slab slab : support.slabs()) {
      double missed = support.shareOutside(point -> support.within(slab, point));
      if (missed >= NAMED) {
        String gap = describe(domain, points, slab.axes());
        gaps.add(gap);
        if (missed >= UNVARIED) {
          unvaried.add(gap);
        }
      }
    }
  }

  /** A failed run counts, since it shows that there is nothing to predict there. */
  public static Coverage of(Domain domain, List<Run> runs) {
    return new Coverage(
        domain,
        runs.stream()
            .filter(run -> !run.excluded())
            .map(run -> run.site().point())
            .toArray(double[][]::new));
  }

  public boolean partial() {
    return uncovered > PARTIAL;
  }

  /** Why no claim about the effect of each input can stand, if none can. */
  public Optional<String> objection() {
    return unvaried.isEmpty()
        ? Optional.empty()
        : Optional.of("The runs do not vary every input on its own: " + joined(unvaried) + ".");
  }

  public Optional<String> warning() {
    return partial()
        ? Optional.of(
            "The runs say nothing about %s of the inputs' space: %s. Predictions there are guesses."
                .formatted(
                    Phrases.number(100 * uncovered, 2) + "%",
                    gaps.isEmpty() ? "they leave large holes between them" : joined(gaps)))
        : Optional.empty();
  }

  /** No answer about all the inputs is good if the runs cover only a part of them. */
  public Verdict appliedTo(Verdict verdict) {
    return warning()
        .map(
            reason ->
                verdict
                    .doubted(reason)
                    .advising("Add runs where there are none, or narrow the inputs to the data."))
        .orElse(verdict);
  }

  static DataSupport support(Domain domain, double[][] points, double[][] reference) {
    return new DataSupport(points, reference, domain::positions, domain.choiceInputs());
  }

  private static String some(Set<String> choices) {
    return choices.stream().limit(MOST_LISTED).collect(Collectors.joining(" or "))
        + (choices.size() > MOST_LISTED ? " or " + (choices.size() - MOST_LISTED) + " more" : "");
  }

  private static String joined(List<String> gaps) {
    return gaps.stream().distinct().collect(Collectors.joining("; "));
  }

  private static String describe(Domain domain, double[][] points, int[] axes) {
    String names =
        Arrays.stream(axes)
            .mapToObj(k -> "'" + domain.inputs().get(k).name() + "'")
            .collect(Collectors.joining(" and "));
    if (axes.length > 1) {
      return names + " vary together";
    }
    DoubleSummaryStatistics values =
        Arrays.stream(points).mapToDouble(x -> domain.toUser(x)[axes[0]]).summaryStatistics();
    String least = Phrases.number(values.getMin(), 4);
    String most = Phrases.number(values.getMax(), 4);
    return least.equals(most)
        ? names + " is always " + least
        : names + " only goes from " + least + " to " + most;
  }
}
