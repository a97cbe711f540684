package org.sonde.polynomial;

import java.util.Map;
import java.util.TreeMap;

/**
 * Forecasts the surplus of each next grid: what it would add to a Smolyak sum. A grid is judged
 * only by coarser ones in the same inputs, so an input that is flat along its own axis is still
 * refined wherever it interacts.
 */
final class SurplusForecast {
  /**
   * The forecast for a grid that brings in one more input, as a share of the largest surplus among
   * the grids that it extends. At zero no interaction would have a forecast.
   */
  private static final double INTERACTION = 0.25;

  private SurplusForecast() {}

  /** By the levels of each next grid, the root mean square that it is expected to add. */
  static Map<MultiIndex, Double> of(Smolyak sum) {
    Map<MultiIndex, Double> forecasts = new TreeMap<>();
    for (MultiIndex known : sum.grids()) {
      boolean firstLook = known.total() == known.active().length;
      for (int input = 0; input < known.dimension(); input++) {
        MultiIndex next = known.plus(input, 1);
        if (sum.has(next)) {
          continue;
        }
        if (known.get(input) > 0) {
          forecasts.merge(next, sum.norm(known) * decay(sum, known, input), Math::min);
        } else if (firstLook) {
          forecasts.merge(next, sum.norm(known) * INTERACTION, Math::max);
        }
      }
    }
    return forecasts;
  }

  /** The estimated mean squared error of the sum. */
  static double squaredError(Map<MultiIndex, Double> forecasts) {
    return forecasts.values().stream().mapToDouble(norm -> norm * norm).sum();
  }

  /** The share that one more level adds along the input's axis, or else that the last one did. */
  private static double decay(Smolyak sum, MultiIndex known, int input) {
    MultiIndex axis = MultiIndex.zero(known.dimension()).plus(input, known.get(input));
    if (sum.norm(axis) > 0 && sum.has(axis.plus(input, 1))) {
      return Math.min(1, sum.norm(axis.plus(input, 1)) / sum.norm(axis));
    }
    double before = known.get(input) > 1 ? sum.norm(known.plus(input, -1)) : 0;
    return before > 0 ? Math.min(1, sum.norm(known) / before) : 1;
  }
}
