package org.sonde.engine.domain;

import java.math.RoundingMode;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;
import org.sonde.numerics.Normal;

/** The map between one input's own units and its scaled coordinate. */
final class Axis {
  /** A normal input is searched this many standard deviations each way. */
  private static final double NORMAL_REACH = 6;

  private final Input input;
  private final Precision precision;
  private final boolean log;
  private final double centre;
  private final double halfWidth;

  Axis(Input input, Precision precision) {
    this.input = input;
    this.precision = precision;
    if (input instanceof Input.Range range) {
      log = range.log();
      double margin = range.integer() ? 0.5 : 0;
      double from = warp(range.lower() - margin);
      double to = warp(range.upper() + margin);
      centre = from / 2 + to / 2;
      halfWidth = to / 2 - from / 2;
    } else {
      Input.Normal normal = (Input.Normal) input;
      log = false;
      centre = normal.mean();
      halfWidth = normal.sd();
    }
  }

  double halfWidth() {
    return halfWidth;
  }

  double reach() {
    return input instanceof Input.Range ? 1 : NORMAL_REACH;
  }

  boolean integer() {
    return input instanceof Input.Range range && range.integer();
  }

  double toScaled(double value) {
    // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
    return (warp(value) - centre) / halfWidth + 0.0;
  }

  Precision precision() {
    return precision;
  }

  /** The nearest value that the simulator can be given, within the range. */
  double toUser(double scaled) {
    double value = precision.round(unrounded(scaled));
    if (input instanceof Input.Range range && value < range.lower()) {
      return precision.round(range.lower(), RoundingMode.CEILING);
    } else if (input instanceof Input.Range range && value > range.upper()) {
      return precision.round(range.upper(), RoundingMode.FLOOR);
    }
    return value;
  }

  /** The value within the range, whatever the simulator's precision. */
  double unrounded(double scaled) {
    double value = centre + halfWidth * scaled;
    if (!(input instanceof Input.Range range)) {
      return value;
    }
    if (Math.abs(scaled) >= 1) {
      return scaled < 0 ? range.lower() : range.upper();
    }
    value = log ? StrictMath.exp(value) : value;
    value = range.integer() ? Math.rint(value) : value;
    return Math.max(range.lower(), Math.min(range.upper(), value)) + 0.0;
  }

  /** The ends of a narrow range far from zero can scale to just beyond ±1. */
  boolean spans(double scaled) {
    return !(input instanceof Input.Range range)
        || (scaled >= Math.min(-1, toScaled(range.lower()))
            && scaled <= Math.max(1, toScaled(range.upper())));
  }

  double snap(double scaled) {
    return integer() || !precision.equals(Precision.EXACT) ? toScaled(toUser(scaled)) : scaled;
  }

  double fromUnit(double unit) {
    double scaled = input instanceof Input.Range ? 2 * unit - 1 : Normal.quantile(unit);
    return Math.max(-reach(), Math.min(reach(), scaled));
  }

  private double warp(double value) {
    return log ? StrictMath.log(value) : value;
  }
}
