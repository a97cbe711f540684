package org.sonde.multilevel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Site;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Sites;
import org.sonde.numerics.Lanes;

/**
 * Leaves each top-level run out together with its cheaper partners, which a new point would lack.
 */
final class StackLeaveOneOut {
  private final Stack stack;
  private final Map<Site, Double> known;

  /** The error and variance of each part at its own sites, when they are left out. */
  private final Map<Site, double[]> leftOut = new HashMap<>();

  StackLeaveOneOut(Stack stack) {
    this.stack = stack;
    known = Pairs.means(stack.data);
    int dimension = stack.data.size() == 0 ? 0 : stack.data.points()[0].length;
    for (int level = 0; level <= stack.top(); level++) {
      KrigingPosterior part = stack.storeys.get(level).part();
      Prediction prediction = part.leaveOneOut();
      for (int i = 0; i < prediction.means().length; i++) {
        leftOut.put(
            Sites.key(Arrays.copyOf(part.observations().points()[i], dimension), level),
            new double[] {
              part.observations().values()[i] - prediction.means()[i], prediction.variances()[i]
            });
      }
    }
  }

  Prediction prediction() {
    Observations runs = stack.data.atLevel(stack.top());
    KrigingPosterior part = stack.storeys.get(stack.top()).part();
    Prediction result = part.leaveOneOut();
    for (int i = 0; i < runs.size(); i++) {
      double[] below = fromBelow(runs.points()[i], stack.top());
      result.means()[i] += runs.values()[i] - part.observations().values()[i] - below[0];
      result.variances()[i] += below[1];
    }
    return result;
  }

  /** The error and variance that a level inherits at a point. */
  private double[] fromBelow(double[] point, int level) {
    if (level == 0) {
      return new double[2];
    }
    double[][] at = {point};
    Prediction lower = stack.level(level - 1).predict(at);
    Site site = Sites.key(point, level - 1);
    double[] own = leftOut.get(site);
    double[] inherited =
        own == null
            ? new double[] {
              known.getOrDefault(site, lower.means()[0]) - lower.means()[0], lower.variances()[0]
            }
            : fromBelow(point, level - 1);
    if (own != null) {
      Lanes.addScaled(1, own, 0, inherited, 2);
    }
    double factor = stack.storeys.get(level).factors(at, lower.means())[0];
    return new double[] {factor * inherited[0], factor * factor * inherited[1]};
  }
}
