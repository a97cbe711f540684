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
final class RecursiveLeaveOneOut {
  /** A value minus its prediction, and the predictive variance. */
  private record Residual(double error, double variance) {
    Residual plus(Residual other) {
      return new Residual(error + other.error, variance + other.variance);
    }

    Residual times(double factor) {
      return new Residual(factor * error, factor * factor * variance);
    }
  }

  private final RecursivePosterior recursive;
  private final Map<Sites.Key, Double> known;

  /** The leave-one-out residuals of each lower level's own process, by site. */
  private final Map<Sites.Key, Residual> leftOut = new HashMap<>();

  RecursiveLeaveOneOut(RecursivePosterior recursive) {
    this.recursive = recursive;
    known = Pairs.means(recursive.data);
    int dimension = recursive.data.size() == 0 ? 0 : recursive.data.points()[0].length;
    for (int level = 0; level < recursive.top(); level++) {
      KrigingPosterior part = recursive.levelModels.get(level).part();
      Observations own = part.observations();
      Prediction held = part.leaveOneOut();
      for (int i = 0; i < own.size(); i++) {
        leftOut.put(
            Sites.key(Arrays.copyOf(own.points()[i], dimension), level),
            new Residual(own.values()[i] - held.means()[i], held.variances()[i]));
      }
    }
  }

  Prediction prediction() {
    Observations runs = recursive.data.atLevel(recursive.top());
    KrigingPosterior part = recursive.topPart();
    Prediction held = part.leaveOneOut();
    double[] means = new double[runs.size()];
    double[] variances = new double[runs.size()];
    for (int i = 0, fitted = 0; i < runs.size(); i++) {
      double[] point = runs.points()[i];
      if (Pairs.onlyPartners(known, point, recursive.top())) {
        // This level's process was not trained on the run, so its prediction is already held out.
        double[][] at = {point};
        Prediction unseen = recursive.predict(at);
        means[i] = unseen.means()[0];
        variances[i] = unseen.variances()[0] + recursive.noise(at)[0];
      } else {
        Residual below = inherited(point, recursive.top());
        double explainedBelow = runs.values()[i] - part.observations().values()[fitted];
        means[i] = held.means()[fitted] + (explainedBelow - below.error);
        variances[i] = held.variances()[fitted] + below.variance;
        fitted++;
      }
    }
    return new Prediction(means, variances);
  }

  /** The part of a level's leave-one-out residual at a point that comes from the levels below. */
  private Residual inherited(double[] point, int level) {
    if (level == 0) {
      return new Residual(0, 0);
    }
    double[][] at = {point};
    Prediction lower = recursive.level(level - 1).predict(at);
    double mean = lower.means()[0];
    Sites.Key site = Sites.key(point, level - 1);
    Residual own = leftOut.get(site);
    Residual below =
        own == null
            ? new Residual(known.getOrDefault(site, mean) - mean, lower.variances()[0])
            : inherited(point, level - 1).plus(own);
    return below.times(recursive.levelModels.get(level).factors(at, lower.means())[0]);
  }
}
