package org.sonde.reliability;

import org.sonde.numerics.Lanes;
import org.sonde.numerics.Normal;

/**
 * What the emulators hold of one point. A condition is met if the error of its output's emulator,
 * in standard deviations, lies between that condition's {@code low} and {@code high}.
 *
 * @param normal the point as independent standard normal variables
 * @param point the same, scaled and snapped
 * @param sd for each condition, the standard deviation as a share of its output's spread
 */
record Belief(double[] normal, double[] point, double[] low, double[] high, double[] sd) {
  /** An error beyond this many standard deviations is taken for impossible. */
  static final double PLAUSIBLE = 3;

  /** How many standard deviations the mean lies inside a condition; negative outside. */
  double depth(int condition) {
    return Math.min(-low[condition], high[condition]);
  }

  /** The same for the condition that is likeliest to hold. */
  double depth() {
    double most = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < low.length; c++) {
      most = Math.max(most, depth(c));
    }
    return most;
  }

  /** Whether the means are a failure. */
  boolean fails() {
    return depth() >= 0;
  }

  /** About the chance that {@link #fails} is wrong. */
  double doubt() {
    double depth = Math.abs(depth());
    return depth > PLAUSIBLE ? 0 : Normal.cdf(-depth);
  }

  /**
   * Not negative where an error of so many standard deviations makes a failure. Unlike the depth it
   * is smooth beside runs, and so leads a search.
   */
  double excess(double deviations) {
    double most = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < low.length; c++) {
      most = Math.max(most, (depth(c) + deviations) * sd[c]);
    }
    return most;
  }

  double squaredRadius() {
    return Lanes.dot(normal, normal);
  }
}
