package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Cholesky;

/**
 * The regression terms of the prior mean: one block for each level. Their coefficients have a flat
 * prior where the data determine them, and a proper one elsewhere.
 */
final class Trend {
  private final Domain domain;
  private final int terms;
  private final double[] centres;
  private final double[] precisions;

  /**
   * For each level, the nearest one that has runs. A level with none takes that level's trend, plus
   * terms of its own with a proper prior.
   */
  private final int[] nearestWithRuns;

  private final double scale;

  /** Lays out the terms. The fallback is the scale to use when there are no sites. */
  Trend(Settings settings, Sites sites, double fallback) {
    domain = settings.domain();
    int levels = settings.levels();
    terms =
        switch (settings.trend()) {
          case ZERO -> 0;
          case CONSTANT -> 1;
          case LINEAR -> 1 + settings.domain().dimension();
        };
    nearestWithRuns = new int[levels];
    Arrays.setAll(
        nearestWithRuns,
        level ->
            IntStream.range(0, levels)
                .boxed()
                .filter(other -> sites.countAt(other) > 0)
                .min(Comparator.comparingInt(other -> Math.abs(other - level)))
                .orElse(level));
    centres = new double[levels];
    Arrays.setAll(centres, level -> terms == 0 ? 0 : centre(sites, nearestWithRuns[level]));
    scale = sites.size() == 0 ? fallback : spread(sites);
    precisions = new double[levels * terms];
    for (int level = 0; terms > 0 && level < levels; level++) {
      int flat = sites.countAt(level) == 0 ? 0 : determinesSlopes(sites, level) ? terms : 1;
      Arrays.fill(precisions, level * terms + flat, (level + 1) * terms, 1 / (scale * scale));
    }
  }

  int size() {
    return precisions.length;
  }

  /** Taken off the values first, so that a large offset costs no digits. */
  double centre(int level) {
    return centres[level];
  }

  /** The root mean square of the values about their levels' centres; never zero. */
  double scale() {
    return scale;
  }

  double precision(int term) {
    return precisions[term];
  }

  int flatTerms() {
    return (int) Arrays.stream(precisions).filter(precision -> precision == 0).count();
  }

  double[] at(double[] x, int level) {
    double[] values = new double[size()];
    for (int term = 0; term < terms; term++) {
      values[level * terms + term] = term == 0 ? 1 : domain.axis(term - 1).position(x[term - 1]);
      values[nearestWithRuns[level] * terms + term] = values[level * terms + term];
    }
    return values;
  }

  /** Adds the gradient in x of the terms' sum with these coefficients. */
  void addGradient(double[] x, double[] coefficients, int level, double[] gradient) {
    for (int term = 1; term < terms; term++) {
      gradient[term - 1] +=
          domain.axis(term - 1).positionSlope(x[term - 1])
              * (coefficients[level * terms + term]
                  + (nearestWithRuns[level] == level
                      ? 0
                      : coefficients[nearestWithRuns[level] * terms + term]));
    }
  }

  private static double centre(Sites sites, int level) {
    double[] values =
        IntStream.range(0, sites.size())
            .filter(i -> sites.levels()[i] == level)
            .mapToDouble(i -> sites.means()[i])
            .toArray();
    // Averaging the differences gives equal values back exactly.
    return values.length == 0
        ? 0
        : values[0] + Arrays.stream(values).map(value -> value - values[0]).sum() / values.length;
  }

  private double spread(Sites sites) {
    double squares = 0;
    double largest = 0;
    for (int i = 0; i < sites.size(); i++) {
      double distance = sites.means()[i] - centres[sites.levels()[i]];
      squares += distance * distance + sites.sumsOfSquares()[i] / sites.counts()[i];
      largest = Math.max(largest, Math.abs(sites.means()[i]));
    }
    return squares > 0 ? Math.sqrt(squares / sites.size()) : largest > 0 ? largest : 1;
  }

  /** Whether the level's sites give a linear trend full rank, with a degree of freedom to spare. */
  private boolean determinesSlopes(Sites sites, int level) {
    int count = sites.countAt(level);
    double[][] moments = new double[terms][terms];
    for (int i = 0; i < sites.size(); i++) {
      double[] values =
          Sites.join(
              new double[] {1}, domain.positions(Arrays.copyOf(sites.points()[i], terms - 1)));
      for (int term = 0; sites.levels()[i] == level && term < terms; term++) {
        Lanes.addScaled(values[term] / count, values, 0, moments[term], terms);
      }
    }
    return count > terms
        && Cholesky.of(
                terms,
                (i, row) -> {
                  System.arraycopy(moments[i], 0, row, 0, terms);
                  row[i] -= 1e-8;
                })
            .isPresent();
  }
}
