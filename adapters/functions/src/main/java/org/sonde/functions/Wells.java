package org.sonde.functions;

import static org.sonde.functions.Terms.square;
import static org.sonde.functions.Terms.sum;

/** Hartmann's and Shekel's functions: sums of wells, with the tables of Dixon and Szegő. */
final class Wells {
  private static final double[] DEPTHS = {1, 1.2, 3, 3.2};
  private static final double[][] STEEPNESS_3 = {
    {3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}
  };
  private static final double[][] CENTRES_3 = {
    {0.3689, 0.1170, 0.2673},
    {0.4699, 0.4387, 0.7470},
    {0.1091, 0.8732, 0.5547},
    {0.0381, 0.5743, 0.8828}
  };
  private static final double[][] STEEPNESS_6 = {
    {10, 3, 17, 3.5, 1.7, 8},
    {0.05, 10, 17, 0.1, 8, 14},
    {3, 3.5, 1.7, 10, 17, 8},
    {17, 8, 0.05, 10, 0.1, 14}
  };
  private static final double[][] CENTRES_6 = {
    {0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886},
    {0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991},
    {0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.6650},
    {0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381}
  };
  private static final double[] SHEKEL_WIDTHS = {0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5};
  private static final double[][] SHEKEL_CENTRES = {
    {4, 4, 4, 4}, {1, 1, 1, 1}, {8, 8, 8, 8}, {6, 6, 6, 6}, {3, 7, 3, 7},
    {2, 9, 2, 9}, {5, 5, 3, 3}, {8, 1, 8, 1}, {6, 2, 6, 2}, {7, 3.6, 7, 3.6}
  };

  private Wells() {}

  static double hartmann3(double[] x) {
    return hartmann(x, STEEPNESS_3, CENTRES_3);
  }

  static double hartmann6(double[] x) {
    return hartmann(x, STEEPNESS_6, CENTRES_6);
  }

  static double shekel(double[] x, int wells) {
    return -sum(wells, i -> 1 / (Terms.squaredDistance(x, SHEKEL_CENTRES[i]) + SHEKEL_WIDTHS[i]));
  }

  private static double hartmann(double[] x, double[][] steepness, double[][] centres) {
    return -sum(
        DEPTHS.length,
        i ->
            DEPTHS[i]
                * StrictMath.exp(
                    -sum(x.length, k -> steepness[i][k] * square(x[k] - centres[i][k]))));
  }
}
