package org.sonde.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Normal;
import org.sonde.numerics.ScrambledSobol;

/** A proposal for importance sampling under the standard normal distribution. */
record GaussianMixture(List<Gaussian> parts, double[] shares) {
  static GaussianMixture centred(int dimension, double... sds) {
    double[] shares = new double[sds.length];
    Arrays.fill(shares, 1.0 / sds.length);
    return new GaussianMixture(
        Arrays.stream(sds).mapToObj(sd -> Gaussian.round(new double[dimension], sd)).toList(),
        shares);
  }

  /** Quasi-random draws, each part's from its own stretch of one Sobol sequence. */
  double[][] draw(int count, RandomGenerator random) {
    ScrambledSobol sobol = new ScrambledSobol(parts.get(0).mean().length, random);
    int[] chosen = Systematic.draws(shares, count, random);
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] standard = sobol.next();
      Arrays.setAll(standard, k -> Normal.quantile(standard[k]));
      points[i] = parts.get(chosen[i]).at(standard);
    }
    return points;
  }

  /** The standard normal density over its own. */
  double weight(double[] point) {
    return 1 / Arrays.stream(terms(point)).sum();
  }

  /** The share of these weighted points that each part accounts for: a step of EM. */
  double[] responsibilities(double[][] points, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double[] found = new double[shares.length];
    for (int i = 0; i < points.length; i++) {
      double[] terms = terms(points[i]);
      if (weights[i] > 0) {
        Lanes.addScaled(
            weights[i] / total / Arrays.stream(terms).sum(), terms, 0, found, found.length);
      }
    }
    return found;
  }

  private double[] terms(double[] point) {
    double target = -Lanes.dot(point, point) / 2;
    double[] terms = new double[shares.length];
    Arrays.setAll(
        terms, part -> shares[part] * Math.exp(parts.get(part).logDensity(point) - target));
    return terms;
  }
}
