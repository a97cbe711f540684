package org.sonde.functions;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.abs;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;
import static org.sonde.functions.Terms.matern;
import static org.sonde.functions.Terms.square;

/** Functions with cheaper approximations. Level 1 is the cheapest. */
final class Multilevel {
  private Multilevel() {}

  static double forrester(double[] x, int level) {
    double exact = square(6 * x[0] - 2) * sin(12 * x[0] - 4);
    return level == 2 ? exact : 0.5 * exact + 10 * (x[0] - 0.5) - 5;
  }

  static double currin(double[] x, int level) {
    if (level == 2) {
      return exactCurrin(x[0], x[1]);
    }
    return (exactCurrin(x[0] + 0.05, x[1] + 0.05)
            + exactCurrin(x[0] + 0.05, x[1] - 0.05)
            + exactCurrin(x[0] - 0.05, x[1] + 0.05)
            + exactCurrin(x[0] - 0.05, x[1] - 0.05))
        / 4;
  }

  private static double exactCurrin(double a, double b) {
    double damping = b > 0 ? 1 - exp(-0.5 / b) : 1;
    return damping
        * (((2300 * a + 1900) * a + 2092) * a + 60)
        / (((100 * a + 500) * a + 4) * a + 20);
  }

  static double park(double[] x, int level) {
    // The first input is taken under the root, so that it may be 0.
    double root = Math.sqrt(square(x[0]) + (x[1] + square(x[2])) * x[3]);
    double exact = (root - x[0]) / 2 + (x[0] + 3 * x[3]) * exp(1 + sin(x[2]));
    return level == 2
        ? exact
        : (1 + sin(x[0]) / 10) * exact - 2 * x[0] + square(x[1]) + square(x[2]) + 0.5;
  }

  /** The inputs are rw, r, Tu, Hu, Tl, Hl, L and Kw. */
  static double borehole(double[] x, int level) {
    double logRatio = StrictMath.log(x[1] / x[0]);
    double resistance = 2 * x[6] * x[2] / (logRatio * square(x[0]) * x[7]) + x[2] / x[4];
    double drive = x[2] * (x[3] - x[5]) / logRatio;
    return level == 2 ? 2 * PI * drive / (1 + resistance) : 5 * drive / (1.5 + resistance);
  }

  /** Example 1 of Ehara and Guillas's paper on multilevel sequential designs. */
  static double maternBumps(double[] point, int level) {
    double x = point[0];
    double[] increments = {
      sin(x),
      matern((x - PI / 3) / 0.4),
      (matern((x - 3 * PI / 4) / 0.2) - matern((x - PI / 4) / 0.2)) / 2
    };
    return Terms.sum(level, l -> increments[l]);
  }

  /** Its Example 2, in which each level is rougher than the last. */
  static double rougheningBumps(double[] point, int level) {
    double x = point[0];
    double[] increments = {
      sin(x),
      compactBump(x - PI / 6) + compactBump(x - 5 * PI / 6),
      -powerBump(x - PI / 4, 5) - powerBump(x - 3 * PI / 4, 5),
      powerBump(x - PI / 3, 3) + powerBump(x - 2 * PI / 3, 3),
      splineBump(x - PI / 8) - splineBump(x - PI / 2) + splineBump(x - 7 * PI / 8)
    };
    return Terms.sum(level, l -> increments[l]);
  }

  /** Its Example 4, in which the middle level is no closer to the top than the cheapest is. */
  static double unordered(double[] point, int level) {
    double x = point[0];
    double[] departures = {0, 0.5 * cos(2 * x) + 0.3 * sin(3 * x), 0.3 * (cos(4 * x) + sin(4 * x))};
    return cos(x) + departures[level - 1];
  }

  private static double compactBump(double t) {
    double room = square(PI / 8) - t * t;
    return room > 0 ? exp(-1 / room) : 0;
  }

  private static double powerBump(double t, int power) {
    return 0.3 * exp(-8 * t * t) * (1 - StrictMath.pow(abs(t), power));
  }

  private static double splineBump(double t) {
    double step = t <= 0 ? square(Math.max(0, t + 1)) / 2 : 1 - square(Math.min(0, t - 1)) / 2;
    return 0.3 * exp(-12 * t * t) * step;
  }
}
