package org.sonde.goals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Site;

/** Looks up what runs gave, which a relaxed or smoothing model need not reproduce. */
final class RunValues {
  private RunValues() {}

  /** The value at each point and this level; NaN where no run gave one. */
  static double[] at(Posterior posterior, double[][] points, int level) {
    Observations runs = posterior.observations().atLevel(level);
    Map<Site, Double> values = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      values.put(new Site(runs.points()[i], level), runs.values()[i]);
    }
    return Arrays.stream(points)
        .mapToDouble(point -> values.getOrDefault(new Site(point, level), Double.NaN))
        .toArray();
  }
}
