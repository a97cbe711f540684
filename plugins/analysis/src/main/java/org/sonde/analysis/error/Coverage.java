package org.sonde.analysis.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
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

  private final double uncovered;
  private final List<String> gaps = new ArrayList<>();
  private final List<String> unvaried = new ArrayList<>();

  Coverage(Domain domain, double[][] points) {
    if (points.length < 2) {
      uncovered = 0;
      return;
    }
    DataSupport support = new DataSupport(points, domain.spread(NODES, new SplittableRandom(0)));
    uncovered = support.shareOutside(support::supports);
    for (DataSupport.Slab slab : support.slabs()) {
      double missed = support.shareOutside(slab::holds);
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
