package org.sonde.api.choice;

import java.util.Arrays;
import org.sonde.api.problem.Domain;

/** A score behind the projection onto a region's linear conditions. */
record ProjectedScore(Score score, Domain domain) implements Score {
  /** The projection is linear in pieces, so a short one-sided difference is all but exact. */
  private static final double STEP = 1e-7;

  @Override
  public double[] at(double[][] points) {
    return score.at(Arrays.stream(points).map(domain::project).toArray(double[][]::new));
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    double[] projected = domain.project(point);
    double value = score.withGradient(projected, gradient);
    if (Arrays.equals(projected, point) && !domain.hasEqualities()) {
      return value;
    }
    double[] there = gradient.clone();
    for (int k = 0; k < point.length; k++) {
      double step = point[k] > 0 ? -STEP : STEP;
      double[] moved = point.clone();
      moved[k] += step;
      double[] followed = domain.project(moved);
      gradient[k] = 0;
      for (int j = 0; j < point.length; j++) {
        gradient[k] += there[j] * (followed[j] - projected[j]) / step;
      }
    }
    return value;
  }
}
