package org.sonde.engine.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.sonde.api.problem.Problem;
import org.sonde.engine.journal.OutputRules;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Numbers;

/**
 * Finds values that are probably no results: a marker for "missing" such as −999, a penalty, a
 * solver that diverged, a slipped decimal point. Only the user can tell, so they are named and
 * kept.
 */
final class SuspectValues {
  /** A value is judged against at least this many others. */
  private static final int FEWEST = 4;

  /** A run of nines is suspect once it lies this many times the others' range beyond them. */
  private static final double MARKER_GAP = 1;

  /** The same for any other value, where the others are evenly spread. */
  private static final double LEAST_GAP = 30;

  /** The same where they span many magnitudes themselves, as a skewed output's do. */
  private static final double GREATEST_GAP = 1e4;

  private static final int MOST_APART = 3;
  private static final int MOST_NAMED = 20;

  private SuspectValues() {}

  /** A warning for each output that has such values among these runs. */
  static List<String> warnings(Problem problem, List<RunRecord> runs) {
    List<String> warnings = new ArrayList<>();
    for (String output : problem.outputs()) {
      List<RunRecord> giving =
          runs.stream()
              .filter(run -> !run.excluded() && run.recorded().containsKey(output))
              .toList();
      List<RunRecord> huge =
          giving.stream().filter(run -> OutputRules.tooLarge(value(output, run))).toList();
      if (!huge.isEmpty()) {
        warnings.add(
            "%s, which is too large to fit, so it counts as no value. To leave out the whole run: %s"
                .formatted(naming(output, huge), command(huge)));
      }
      List<RunRecord> fitted =
          giving.stream().filter(run -> run.outputs().containsKey(output)).toList();
      Set<Double> markers = markers(values(output, fitted));
      Map<Integer, List<RunRecord>> byLevel =
          fitted.stream()
              .filter(run -> !markers.contains(value(output, run)))
              .collect(Collectors.groupingBy(RunRecord::level));
      Set<RunRecord> far = new HashSet<>();
      for (List<RunRecord> level : byLevel.values()) {
        DoublePredicate outlying = outliers(values(output, level));
        level.stream().filter(run -> outlying.test(value(output, run))).forEach(far::add);
      }
      Map<Boolean, List<RunRecord>> split =
          fitted.stream()
              .collect(
                  Collectors.partitioningBy(
                      run -> far.contains(run) || markers.contains(value(output, run))));
      List<RunRecord> suspect = split.getOrDefault(true, List.of());
      if (!suspect.isEmpty()) {
        double[] others = values(output, split.getOrDefault(false, List.of()));
        warnings.add(
            "%s, far from its other values, which lie between %s and %s. If that is no result, it spoils the emulator and the answer; leave it out with: %s"
                .formatted(
                    naming(output, suspect),
                    Numbers.rounded(others[0], 3),
                    Numbers.rounded(others[others.length - 1], 3),
                    command(suspect)));
      }
    }
    return warnings;
  }

  /** Those of the sorted values that are spelt as markers are, and stand apart from the rest. */
  static Set<Double> markers(double[] sorted) {
    double[] plain = Arrays.stream(sorted).filter(value -> !isNines(value)).toArray();
    if (plain.length < FEWEST) {
      return Set.of();
    }
    double least = plain[0];
    double most = plain[plain.length - 1];
    return Arrays.stream(sorted)
        .filter(value -> Math.max(least - value, value - most) > MARKER_GAP * (most - least))
        .boxed()
        .collect(Collectors.toSet());
  }

  /** Tells which of the sorted values lie beyond a gap that dwarfs the range of the rest. */
  static DoublePredicate outliers(double[] sorted) {
    // Equal values count once, so that a penalty is found even if most runs got it.
    double[] values = Arrays.stream(sorted).distinct().toArray();
    if (values.length <= FEWEST) {
      return value -> false;
    }
    int middle = values.length / 2;
    int from = 0;
    int to = values.length - 1;
    // Each end is cut at its innermost such gap. The other end's values count as part of the rest,
    // so its cut can uncover one more.
    for (int pass = 0; pass < 2; pass++) {
      for (int last = Math.max(middle, from + FEWEST - 1); last < to; last++) {
        to = standsApart(values, from, last, last + 1, to) ? last : to;
      }
      for (int first = Math.min(middle, to - FEWEST + 1); first > from; first--) {
        from = standsApart(values, first, to, first - 1, from) ? first : from;
      }
    }
    double least = values[from];
    double most = values[to];
    return value -> value < least || value > most;
  }

  /** Whether the values from the nearest to the furthest are far from those from first to last. */
  private static boolean standsApart(
      double[] values, int first, int last, int nearest, int furthest) {
    int quarter = (last - first + 3) / 4;
    double range = values[last] - values[first];
    double densest =
        Math.min(values[first + quarter] - values[first], values[last] - values[last - quarter]);
    double skew = Math.max(1, range / 4 / densest);
    double gap = Math.max(values[nearest] - values[last], values[first] - values[nearest]);
    // Many different values beyond a gap are the design of an optimisation, or a jump.
    return Math.abs(furthest - nearest) < Math.min(MOST_APART, (last - first + 1) / 3)
        && gap > Math.min(GREATEST_GAP, LEAST_GAP * skew) * range;
  }

  /** Such as 999, −99.99 or 9.999e9. */
  private static boolean isNines(double value) {
    return Math.abs(value) >= 9
        && BigDecimal.valueOf(Math.abs(value))
            .round(MathContext.DECIMAL64)
            .stripTrailingZeros()
            .unscaledValue()
            .toString()
            .matches(value < 0 ? "99+" : "999+");
  }

  private static double value(String output, RunRecord run) {
    return run.recorded().getOrDefault(output, Double.NaN);
  }

  private static double[] values(String output, List<RunRecord> runs) {
    return runs.stream().mapToDouble(run -> value(output, run)).sorted().toArray();
  }

  private static String naming(String output, List<RunRecord> runs) {
    return "%s'%s' is %s%s"
        .formatted(
            runs.get(0).curves().containsKey(output) ? "The mean of " : "",
            output,
            runs.stream()
                .limit(3)
                .map(run -> Numbers.rounded(value(output, run), 7) + " in run " + run.id())
                .collect(Collectors.joining(", ")),
            runs.size() > 3 ? ", and likewise in " + (runs.size() - 3) + " more" : "");
  }

  /** The command that excludes these runs. */
  static String command(List<RunRecord> runs) {
    return runs.stream()
        .limit(MOST_NAMED)
        .map(run -> Integer.toString(run.id()))
        .collect(
            Collectors.joining(
                " ", "sonde exclude STUDY ", runs.size() > MOST_NAMED ? " ..." : ""));
  }
}
