package org.sonde.calibration;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Standard deviations that are inferred with the inputs, each log-normal about a share of how much
 * its output varies. Outputs with too few rows to show their own have one share between them.
 */
final class UnknownSizes {
  private static final int FEWEST_ROWS = 3;

  /** Beyond so many coordinates, which the sampler would mix badly, all outputs share one. */
  private static final int MOST_OWN = 12;

  /** By row, the sampler's coordinate; −1 where there is no such size. */
  private final int[] coordinates;

  private final double[] medians;
  private final double logSd;
  private final int end;

  /**
   * For the rows that pass a test.
   *
   * @param first the first of the sampler's coordinates that is still free
   */
  UnknownSizes(
      Experiment experiment, IntPredicate unknown, int first, double[] medians, double logSd) {
    this.medians = medians;
    this.logSd = logSd;
    coordinates = new int[experiment.size()];
    Arrays.fill(coordinates, -1);
    int[][] groups =
        experiment.rowsByOutput().values().stream()
            .map(rows -> Arrays.stream(rows).filter(unknown).toArray())
            .filter(rows -> rows.length > 0)
            .toArray(int[][]::new);
    int next = first;
    int shared = -1;
    for (int[] rows : groups) {
      boolean own = rows.length >= FEWEST_ROWS && groups.length <= MOST_OWN;
      if (!own && shared < 0) {
        shared = next++;
      }
      int coordinate = own ? next++ : shared;
      Arrays.stream(rows).forEach(row -> coordinates[row] = coordinate);
    }
    end = next;
  }

  /** The first of the sampler's coordinates that it leaves free. */
  int end() {
    return end;
  }

  /** By row; 0 where there is none. */
  double[] at(double[] state) {
    double[] sizes = new double[coordinates.length];
    for (int row = 0; row < sizes.length; row++) {
      if (coordinates[row] >= 0) {
        sizes[row] = medians[row] * Math.exp(logSd * state[coordinates[row]]);
      }
    }
    return sizes;
  }
}
