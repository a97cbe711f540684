package org.sonde.multilevel;

import org.sonde.api.model.Prediction;
import org.sonde.kriging.process.KrigingPosterior;

/**
 * One level of a {@link RecursivePosterior}, as a function of the inputs and of the level below.
 */
interface LevelModel {
  /** The level's own process, called its part: the discrepancy δ, or g in a nonlinear model. */
  KrigingPosterior part();

  LevelModel withPart(KrigingPosterior part);

  /** Where the part is evaluated, given the means of the level below. */
  default double[][] inputs(double[][] points, double[] below) {
    return points;
  }

  /** The derivative of this level in the level below, at each point: ρ(x) in a linear model. */
  double[] factors(double[][] points, double[] below);

  /** The level's prediction from that of the level below. */
  default Prediction above(double[][] points, Prediction below) {
    Prediction own = part().predict(points);
    double[] factors = factors(points, below.means());
    for (int i = 0; i < points.length; i++) {
      own.means()[i] += factors[i] * below.means()[i];
      own.variances()[i] += factors[i] * factors[i] * below.variances()[i];
    }
    return own;
  }
}
