package org.sonde.goals.local;

import java.util.Arrays;

/**
 * The scale w = k·((1 + |g|/k)ᵖ − 1)/p, with the sign of g, for a gap g from the centre's value.
 * Small gaps keep their size. A power below 1 tames steep walls, and one above 1 rounds a kink or
 * the rim of a well into a bowl.
 *
 * @param knee k, the gap at which the power takes over; infinite to leave all gaps as they are
 */
record PowerScale(double knee) {
  static final PowerScale NONE = new PowerScale(Double.POSITIVE_INFINITY);

  /** The scale that bends at the median gap. */
  static PowerScale of(double[] gaps) {
    double median = Arrays.stream(gaps).map(Math::abs).sorted().toArray()[gaps.length / 2];
    return median > 0 ? new PowerScale(median) : NONE;
  }

  double value(double gap, double power) {
    double log = logSlope(gap);
    if (log == 0 || power == 1) {
      return gap;
    }
    return Math.copySign(knee * (power == 0 ? log : Math.expm1(power * log) / power), gap);
  }

  /** The derivative of the value by the power. */
  double byPower(double gap, double power) {
    double step = 1e-5;
    return (value(gap, power + step) - value(gap, power - step)) / (2 * step);
  }

  /** log(1 + |g|/k). The logarithm of dw/dg is p − 1 times this. */
  double logSlope(double gap) {
    return Math.log1p(Math.abs(gap) / knee);
  }
}
