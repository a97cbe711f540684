package org.sonde.analysis;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.ScrambledSobol;

/**
 * Saltelli's design: two samples A and B, then for each input a copy of A with that input from B.
 * Within a region only A and B make sense.
 *
 * @param mixed how many inputs have such a copy
 */
record PickFreeze(double[][] base, double[][] other, int mixed) implements Sampling {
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

  @Override
  public int samples() {
    return 2 + mixed;
  }

  @Override
  public double[][] sample(int index, int rows) {
    double[][] points = Arrays.copyOf(index == 1 ? other : base, rows);
    for (int i = 0; index >= 2 && i < rows; i++) {
      points[i] = points[i].clone();
      points[i][index - 2] = other[i][index - 2];
    }
    return points;
  }

  /** Saltelli's and Jansen's estimators. */
  @Override
  public Parts parts(double[][] values, int row, int input, double mean) {
    double change = values[input + 2][row] - values[0][row];
    return new Parts((values[1][row] - mean) * change, Statistics.square(change) / 2);
  }
}
