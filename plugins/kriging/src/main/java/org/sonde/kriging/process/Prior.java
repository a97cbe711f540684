package org.sonde.kriging.process;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.api.model.Correlation;

/**
 * A process with every hyperparameter known, in the output's units. The arrays go by level.
 *
 * @param variances of each level's own part δ
 * @param rho the factor from each level to the next
 * @param noises each level's noise variance, before the shape
 * @param noiseShape the noise at each point, as a multiple of its level's
 */
record Prior(
    List<Correlation> correlations,
    double[] variances,
    double[] rho,
    double[] noises,
    Function<double[][], double[]> noiseShape) {
  static final Function<double[][], double[]> EVEN_NOISE =
      points -> DoubleStream.generate(() -> 1).limit(points.length).toArray();

  int levels() {
    return variances.length;
  }

  /**
   * The coefficient of one level's δ in another level: the product of the ρ between them, and 0 for
   * a lower level.
   */
  double loading(int level, int part) {
    double product = level < part ? 0 : 1;
    for (int step = part; step < level; step++) {
      product *= rho[step];
    }
    return product;
  }

  /** The derivative of {@link #loading} in one ρ. */
  double loadingSlope(int level, int part, int step) {
    return step < part || step >= level ? 0 : loading(step, part) * loading(level, step + 1);
  }

  /** The prior covariance of two levels at one point. */
  double covariance(double[] x, int level, int other) {
    double sum = 0;
    for (int part = 0; part <= Math.min(level, other); part++) {
      sum +=
          variances[part]
              * loading(level, part)
              * loading(other, part)
              * correlations.get(part).self(x);
    }
    return sum;
  }

  /** The noise variance of each site's mean. */
  double[] noiseOfMeans(Sites sites) {
    double[] shape = noiseShape.apply(sites.points());
    return IntStream.range(0, sites.size())
        .mapToDouble(i -> noises[sites.levels()[i]] * shape[i] / sites.counts()[i])
        .toArray();
  }
}
