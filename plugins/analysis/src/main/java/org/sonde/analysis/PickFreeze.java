package org.sonde.analysis;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.ScrambledSobol;

/**
 * Saltelli's design: two samples A and B, then for each input a copy of A with that input from B.
 * Within a region only A and B make sense.
 *
 * @param mixed how many inputs have such a copy
 */
record PickFreeze(double[][] base, double[][] other, int mixed) {
  static PickFreeze over(Domain domain, int rows, RandomGenerator random) {
    if (domain.hasRegion()) {
      return new PickFreeze(domain.spread(rows, random), domain.spread(rows, random), 0);
    }
    int d = domain.dimension();
    ScrambledSobol sobol = new ScrambledSobol(2 * d, random);
    double[][] base = new double[rows][];
    double[][] other = new double[rows][];
    for (int i = 0; i < rows; i++) {
      double[] unit = sobol.next();
      base[i] = domain.snap(domain.fromUnitCube(Arrays.copyOf(unit, d)));
      other[i] = domain.snap(domain.fromUnitCube(Arrays.copyOfRange(unit, d, 2 * d)));
    }
    return new PickFreeze(base, other, d);
  }

  int samples() {
    return 2 + mixed;
  }

  /** The first rows of one sample: 0 is A, 1 is B, and the copies follow. */
  double[][] sample(int index, int rows) {
    double[][] points = Arrays.copyOf(index == 1 ? other : base, rows);
    for (int i = 0; index >= 2 && i < rows; i++) {
      points[i] = points[i].clone();
      points[i][index - 2] = other[i][index - 2];
    }
    return points;
  }

  /** The first rows of every sample, one sample after another. */
  double[][] allSamples(int rows) {
    return IntStream.range(0, samples())
        .mapToObj(index -> sample(index, rows))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }
}
