package org.sonde.goals.relaxed;

/** The values from one bound to another. Either may be infinite. */
record Interval(double lower, double upper) {
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  boolean contains(double value) {
    return value >= lower && value <= upper;
  }

  double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  double distanceTo(double value) {
    return Math.abs(value - clamp(value));
  }

  Interval widened(double margin) {
    return new Interval(lower - margin, upper + margin);
  }
}
