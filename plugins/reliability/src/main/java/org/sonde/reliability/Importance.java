package org.sonde.reliability;

import static org.sonde.analysis.Statistics.square;

import java.util.Arrays;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Normal;

/**
 * Which inputs drive a failure: how far each one's normal score among the failures is from a
 * standard normal, as mean² + |variance − 1|. For a flat limit state the shares are the squared
 * direction cosines of a first-order analysis, and unlike those they count every mode.
 */
final class Importance {
  private Importance() {}

  /** Shares that add up to 1, by input. Some point of the sample must fail. */
  static double[] of(Domain domain, FailureSample sample) {
    double[] weights = sample.weighted(belief -> belief.fails() ? 1 : 0);
    double total = Arrays.stream(weights).sum();
    double[] means = new double[domain.dimension()];
    double[] squares = new double[means.length];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        double[] scores = scores(domain, sample.beliefs().get(i).normal());
        for (int k = 0; k < means.length; k++) {
          means[k] += weights[i] / total * scores[k];
          squares[k] += weights[i] / total * scores[k] * scores[k];
        }
      }
    }
    double[] shifts = new double[means.length];
    Arrays.setAll(shifts, k -> square(means[k]) + Math.abs(squares[k] - square(means[k]) - 1));
    double sum = Arrays.stream(shifts).sum();
    return Arrays.stream(shifts).map(shift -> shift / sum).toArray();
  }

  /** Each input's own normal score, which under correlation is not its independent variable. */
  static double[] scores(Domain domain, double[] normal) {
    if (domain.independent()) {
      return normal;
    }
    double[] point = domain.fromNormal(normal);
    double[] scores = new double[point.length];
    Arrays.setAll(scores, k -> score(domain.axis(k), point[k]));
    return scores;
  }

  static double score(Axis axis, double scaled) {
    return axis.bounded()
        ? Normal.quantile(Math.max(1e-15, Math.min(1 - 1e-15, axis.cumulative(scaled))))
        : scaled;
  }
}
