package org.sonde.multilevel;

import org.sonde.api.model.Prediction;
import org.sonde.kriging.process.KrigingPosterior;

/** How one level of a {@link RecursivePosterior} rests on the level below. */
interface LevelModel {
  /** The level's own process. */
  KrigingPosterior part();

  LevelModel withPart(KrigingPosterior part);

  /** Where the part is evaluated, given the means of the level below. */
  default double[][] inputs(double[][] points, double[] below) {
    return points;
  }

  /** How much the level changes with the level below, at each point. */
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
