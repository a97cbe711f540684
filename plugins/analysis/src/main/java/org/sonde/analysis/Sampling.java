package org.sonde.analysis;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.problem.Domain;

/** Points that share out an output's variance: two samples A and B, then one for each input. */
interface Sampling {
  /** For Sobol indices, or for Shapley effects if the inputs are correlated. */
  static Sampling of(Domain domain, int rows, RandomGenerator random) {
    return domain.independent() || domain.hasRegion()
        ? PickFreeze.over(domain, rows, random)
        : new ShapleyPaths(domain, rows, random);
  }

  /** Sample A. */
  double[][] base();

  int samples();

  /** The first rows of one sample: 0 is A, 1 is B, and the inputs' follow. */
  double[][] sample(int index, int rows);

  /**
   * One row's terms of an input's two parts of the variance, which are their means over the rows.
   *
   * @param values by sample and row
   */
  Parts parts(double[][] values, int row, int input, double mean);

  /** The variance that an input causes alone, and the variance that it has a share in. */
  record Parts(double first, double total) {}

  /** The first rows of every sample, one sample after another. */
  default double[][] allSamples(int rows) {
    return IntStream.range(0, samples())
        .mapToObj(index -> sample(index, rows))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }
}
