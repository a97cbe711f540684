package org.sonde.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;

/**
 * How the emulator improved as the budget was spent. Each point takes a fit to the runs up to then,
 * so it makes only as many as there is time for, the cheap ones first.
 */
record History(Study study, Surrogate surrogate, List<Run> runs, List<Run> truth) {
  private static final double[] SHARES = {0.25, 0.5, 0.75, 0.375, 0.625, 0.875};
  private static final int LEAST_RUNS = 3;

  /** A first fit to more runs than this could overrun the time by far. */
  private static final int SAFE_RUNS = 100;

  /** Below this many runs, the time of a fit hardly depends on their number. */
  private static final int SMALL_FIT = 50;

  List<Map<String, @Nullable Object>> of(Finding now, Duration allowance) {
    long deadline = System.nanoTime() + allowance.toNanos();
    Observations all = now.posterior().observations();
    double[] spent = new double[runs.size()];
    Arrays.setAll(spent, i -> runs.get(i).cost());
    Arrays.parallelPrefix(spent, Double::sum);
    double total = spent[spent.length - 1];

    TreeMap<Integer, Map<String, @Nullable Object>> points = new TreeMap<>();
    points.put(runs.size(), point(total, now));
    Parameters previous = Parameters.NONE;
    double nanos = 0;
    int size = 1;
    for (int count : total > 0 ? counts(spent) : List.<Integer>of()) {
      Observations data = observations(all.output(), runs.subList(0, count));
      long began = System.nanoTime();
      if (!points.containsKey(count)
          && data.size() >= LEAST_RUNS
          && nanos
                  * Math.pow(
                      (double) Math.max(data.size(), SMALL_FIT) / Math.max(size, SMALL_FIT), 2)
              < deadline - began) {
        try {
          previous = surrogate.fit(data, previous, study.random("report"));
          Posterior then = surrogate.condition(data, previous);
          points.put(
              count,
              point(
                  spent[count - 1],
                  new Finding(
                      then,
                      Evidence.of(then, study.problem().topLevel(), truth),
                      Survey.of(then, now.survey().points()))));
        } catch (RuntimeException tooFewRuns) {
          // A projection, for one, needs its whole design.
          previous = Parameters.NONE;
        }
        nanos = System.nanoTime() - began;
        size = data.size();
      }
    }
    return List.copyOf(points.values());
  }

  /** How many runs each fit gets, in the order in which to try them. */
  private static List<Integer> counts(double[] spent) {
    List<Integer> counts = new ArrayList<>();
    for (double share : SHARES) {
      counts.add(
          (int)
              Arrays.stream(spent).filter(cost -> cost <= share * spent[spent.length - 1]).count());
    }
    while (counts.get(0) > SAFE_RUNS) {
      counts.add(0, counts.get(0) / 2);
    }
    return counts;
  }

  private Map<String, @Nullable Object> point(double cost, Finding finding) {
    Map<String, @Nullable Object> point =
        Entry.map(
            "cost",
            cost,
            "measured",
            finding.evidence().size() < Finding.FEW_VALUES ? null : finding.evidence().rmse(),
            "expected",
            finding.survey().expectedError());
    study
        .problem()
        .goal()
        .threshold()
        .ifPresent(
            threshold -> {
              point.put("volume", finding.survey().volume(threshold));
              point.put("misplaced", finding.survey().misplaced(threshold));
            });
    return point;
  }

  private static Observations observations(String output, List<Run> runs) {
    List<Run> known = runs.stream().filter(run -> run.outputs().containsKey(output)).toList();
    double[] values = new double[known.size()];
    double[][] points = new double[values.length][];
    int[] levels = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = known.get(i).outputs().getOrDefault(output, Double.NaN);
      points[i] = known.get(i).site().point();
      levels[i] = known.get(i).site().level();
    }
    return new Observations(output, points, levels, values);
  }
}
