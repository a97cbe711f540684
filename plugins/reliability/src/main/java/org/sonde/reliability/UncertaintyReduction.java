package org.sonde.reliability;

import static org.sonde.analysis.Statistics.square;

import java.util.Optional;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.numerics.Normal;

/**
 * Stepwise uncertainty reduction, as in Bect, Li and Vazquez, "Bayesian subset simulation": the
 * expected fall of ∫ p(1 − p), where p is the chance of failure at a point. At a node h standard
 * deviations from a threshold, a run of correlation ρ removes ∫ exp(−h² / (1 + sin t)) dt / 2π, for
 * t from 0 to asin ρ².
 */
final class UncertaintyReduction {
  /** The nodes of the two-point Gauss rule on [0, 1]. */
  private static final double[] GAUSS = {0.21132486540518713, 0.7886751345948129};

  /** Below this ρ² the integrand is taken for constant. */
  private static final double SLIGHT = 0.02;

  private final Posterior atLevel;
  private final Covariances covariances;
  private final double[] variances;
  private final double[] squaredDepths;
  private final double[] weights;
  private final double[] slopes;

  /** What a run at the level tells of one output at the nodes. */
  UncertaintyReduction(
      LimitState state, LimitState.Emulated output, FailureSample nodes, int level) {
    double[][] points = nodes.points();
    Posterior posterior = output.posterior();
    Optional<Levelled> levelled = posterior.capability(Levelled.class);
    atLevel = levelled.<Posterior>map(all -> all.level(level)).orElse(posterior);
    covariances =
        levelled
            .map(all -> all.covariancesWith(points, level))
            .orElseGet(
                () -> posterior.capability(Joint.class).orElseThrow().covariancesWith(points));
    variances = posterior.predict(points).variances();
    squaredDepths = new double[points.length];
    weights = new double[points.length];
    slopes = new double[points.length];
    for (int j = 0; j < points.length; j++) {
      Belief node = nodes.beliefs().get(j);
      double own = Double.NEGATIVE_INFINITY;
      double othersHold = 1;
      for (int c = 0; c < node.low().length; c++) {
        if (state.event().conditions().get(c).output().equals(output.name())) {
          own = Math.max(own, node.depth(c));
        } else {
          othersHold *= Normal.cdf(-node.depth(c));
        }
      }
      squaredDepths[j] = own * own;
      weights[j] = nodes.weights()[j] * othersHold * othersHold / (2 * Math.PI);
      slopes[j] = Math.exp(-own * own);
    }
  }

  double[] at(double[][] points) {
    double[] rows = covariances.at(points);
    double[] own = atLevel.predict(points).variances();
    double[] noise = atLevel.noise(points);
    double[] gains = new double[points.length];
    for (int i = 0; i < gains.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        double explained =
            square(rows[i * weights.length + j]) / variances[j] / (own[i] + noise[i]);
        if (Double.isFinite(explained)) {
          gains[i] +=
              weights[j]
                  * (explained < SLIGHT
                      ? explained * slopes[j]
                      : removed(squaredDepths[j], Math.min(1, explained)));
        }
      }
    }
    return gains;
  }

  /** The integral, taken over u = tan(t/2), in which it needs no trigonometry. */
  static double removed(double squaredDepth, double explained) {
    double end = explained / (1 + Math.sqrt(1 - explained * explained));
    double sum = 0;
    for (double node : GAUSS) {
      double u = node * end;
      sum += Math.exp(-squaredDepth * (1 + u * u) / square(1 + u)) / (1 + u * u);
    }
    return end * sum;
  }
}
