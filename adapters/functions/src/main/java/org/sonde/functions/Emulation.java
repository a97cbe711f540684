package org.sonde.functions;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;
import static org.sonde.functions.Terms.square;
import static org.sonde.functions.Terms.squaredDistance;

/** Functions that test how well a whole surface is learned. */
final class Emulation {
  private static final double BUMP_VARIANCE = 0.01;

  private Emulation() {}

  static double franke(double[] x) {
    double[] z = {9 * x[0], 9 * x[1]};
    return 0.75 * exp(-squaredDistance(z, 2, 2) / 4)
        + 0.75 * exp(-square(z[0] + 1) / 49 - (z[1] + 1) / 10)
        + 0.5 * exp(-squaredDistance(z, 7, 3) / 4)
        - 0.2 * exp(-squaredDistance(z, 4, 7));
  }

  static double ishigami(double[] x, double a, double b) {
    return sin(x[0]) * (1 + b * square(square(x[2]))) + a * square(sin(x[1]));
  }

  static double fourBumps(double[] x) {
    return bump(x, 0.5, 0.5) + bump(x, -0.5, -0.5) - bump(x, 0.5, -0.5) - bump(x, -0.5, 0.5);
  }

  static double chirp(double[] x) {
    return Terms.sum(x.length, k -> StrictMath.cos(10 * PI * x[k] / (1 + x[k] + 5 * square(x[k]))));
  }

  private static double bump(double[] x, double... centre) {
    return exp(-squaredDistance(x, centre) / (2 * BUMP_VARIANCE)) / (2 * PI * BUMP_VARIANCE);
  }
}
