package org.sonde.polynomial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Ranks the grids that a sparse grid could run next, for all outputs together. */
final class GridChooser {
  /**
   * Coarse grids are run first, whatever their forecasts, for as many whole total levels as fit in
   * this share of the nodes. See {@link #exploredTotal}.
   */
  private static final double EXPLORATION = 0.5;

  private final List<Smolyak> sums;

  /** Each grid's largest forecast over the outputs, relative to their standard deviations. */
  private final Map<MultiIndex, Double> forecasts = new TreeMap<>();

  private final boolean varies;

  GridChooser(List<Smolyak> sums) {
    this.sums = sums;
    boolean anyVaries = false;
    for (Smolyak sum : sums) {
      double sd = Math.sqrt(sum.sum().variance());
      anyVaries |= sd > 0;
      SurplusForecast.of(sum)
          .forEach((levels, norm) -> forecasts.merge(levels, sd > 0 ? norm / sd : 0, Math::max));
    }
    varies = anyVaries;
  }

  /** Whether the error is within the tolerance, with every input and every pair of them tried. */
  boolean within(double tolerance) {
    return varies
        && forecasts.keySet().stream().allMatch(levels -> levels.total() > 2)
        && settled(tolerance);
  }

  /** The grids to try, best first, by the squared error that each removes per run. */
  List<MultiIndex> ranked(double tolerance) {
    Map<MultiIndex, Double> worth = new HashMap<>();
    boolean settled = settled(tolerance);
    forecasts.forEach(
        (levels, norm) -> {
          double runs = missing(levels).stream().mapToDouble(Smolyak::ownNodes).sum();
          worth.put(levels, settled ? 0 : norm * norm / runs);
        });
    int explored = exploredTotal();
    return forecasts.keySet().stream()
        .filter(
            levels -> Arrays.stream(levels.entries()).allMatch(level -> level <= Smolyak.TOP_LEVEL))
        .sorted(
            Comparator.comparingInt((MultiIndex levels) -> Math.min(levels.total(), explored + 1))
                .thenComparingDouble(levels -> -worth.getOrDefault(levels, 0.0))
                .thenComparingInt(MultiIndex::total)
                .thenComparingInt(levels -> -levels.active().length))
        .toList();
  }

  /** The grid and the coarser ones that it needs, as far as they are not yet complete. */
  List<MultiIndex> missing(MultiIndex levels) {
    return levels.box().stream()
        .filter(grid -> !sums.stream().allMatch(sum -> sum.has(grid)))
        .toList();
  }

  private boolean settled(double tolerance) {
    return SurplusForecast.squaredError(forecasts) <= tolerance * tolerance;
  }

  /**
   * Grids up to this total level come first. That finds an interaction between inputs that are all
   * flat along their own axes, which no forecast points to.
   */
  private int exploredTotal() {
    double nodesLeft = EXPLORATION * sums.get(0).nodes();
    int d = sums.get(0).grids().iterator().next().dimension();
    int total = 0;
    // The grids of total level t have 2^t C(t + d − 1, t) nodes of their own.
    for (double nodes = 1; nodes <= nodesLeft; nodes *= 2.0 * (total + d - 1) / total) {
      nodesLeft -= nodes;
      total++;
    }
    return Math.max(1, total - 1);
  }
}
