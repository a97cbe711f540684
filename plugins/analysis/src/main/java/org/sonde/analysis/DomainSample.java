package org.sonde.analysis;

import org.sonde.api.goal.Results;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;

/** What a posterior predicts at points that are spread evenly over the inputs' measure. */
public record DomainSample(double[][] points, Prediction prediction) {
  private static final int POINTS = 1024;

  /** The points are the same for every posterior of these results. */
  public static DomainSample of(Results results, Posterior posterior) {
    double[][] points = results.problem().domain().spread(POINTS, results.random("sample"));
    return new DomainSample(points, posterior.predict(points));
  }

  public double mean(int i) {
    return prediction.means()[i];
  }

  public double sd(int i) {
    return Math.sqrt(prediction.variances()[i]);
  }
}
