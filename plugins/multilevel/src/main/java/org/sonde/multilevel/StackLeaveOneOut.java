package org.sonde.multilevel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Sites;

/**
 * Leaves each top-level run out together with its cheaper partners, which a new point would lack.
 */
final class StackLeaveOneOut {
  /** By how much a prediction falls short of the value, and the variance that it claims. */
  private record Miss(double error, double variance) {
    Miss plus(Miss other) {
      return new Miss(error + other.error, variance + other.variance);
    }

    Miss times(double factor) {
      return new Miss(factor * error, factor * factor * variance);
    }
  }

  private final Stack stack;
  private final Map<Sites.Key, Double> known;

  /** Each lower part's miss at its own sites, when they are left out. */
  private final Map<Sites.Key, Miss> leftOut = new HashMap<>();

  StackLeaveOneOut(Stack stack) {
    this.stack = stack;
    known = Pairs.means(stack.data);
    int dimension = stack.data.size() == 0 ? 0 : stack.data.points()[0].length;
    for (int level = 0; level < stack.top(); level++) {
      KrigingPosterior part = stack.storeys.get(level).part();
      Observations own = part.observations();
      Prediction held = part.leaveOneOut();
      for (int i = 0; i < own.size(); i++) {
        leftOut.put(
            Sites.key(Arrays.copyOf(own.points()[i], dimension), level),
            new Miss(own.values()[i] - held.means()[i], held.variances()[i]));
      }
    }
  }

  Prediction prediction() {
    Observations runs = stack.data.atLevel(stack.top());
    KrigingPosterior part = stack.topPart();
    Prediction held = part.leaveOneOut();
    double[] means = new double[runs.size()];
    double[] variances = new double[runs.size()];
    for (int i = 0, fitted = 0; i < runs.size(); i++) {
      double[] point = runs.points()[i];
      if (Pairs.onlyPartners(known, point, stack.top())) {
        // In a lower level's view: the part never saw this run.
        double[][] at = {point};
        Prediction unseen = stack.predict(at);
        means[i] = unseen.means()[0];
        variances[i] = unseen.variances()[0] + stack.noise(at)[0];
      } else {
        Miss below = inherited(point, stack.top());
        double explainedBelow = runs.values()[i] - part.observations().values()[fitted];
        means[i] = held.means()[fitted] + (explainedBelow - below.error);
        variances[i] = held.variances()[fitted] + below.variance;
        fitted++;
      }
    }
    return new Prediction(means, variances);
  }

  /** The miss that a level inherits at a point from those below it. */
  private Miss inherited(double[] point, int level) {
    if (level == 0) {
      return new Miss(0, 0);
    }
    double[][] at = {point};
    Prediction lower = stack.level(level - 1).predict(at);
    double mean = lower.means()[0];
    Sites.Key site = Sites.key(point, level - 1);
    Miss own = leftOut.get(site);
    Miss below =
        own == null
            ? new Miss(known.getOrDefault(site, mean) - mean, lower.variances()[0])
            : inherited(point, level - 1).plus(own);
    return below.times(stack.storeys.get(level).factors(at, lower.means())[0]);
  }
}
