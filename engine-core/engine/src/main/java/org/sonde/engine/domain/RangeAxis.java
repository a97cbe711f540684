package org.sonde.engine.domain;

import java.util.Optional;
import org.sonde.api.problem.Input;

/** An input that is uniform between two ends, or whose logarithm is. */
class RangeAxis extends UniformAxis {
  private final double lower;
  private final double upper;
  private final boolean log;
  private final double margin;
  private final double centre;
  private final double halfWidth;

  /** The range maps to [-1, 1] once it is widened by the margin at each end. */
  RangeAxis(double lower, double upper, boolean log, double margin) {
    this.lower = lower;
    this.upper = upper;
    this.log = log;
    this.margin = margin;
    double from = warp(lower - margin);
    double to = warp(upper + margin);
    centre = from / 2 + to / 2;
    halfWidth = to / 2 - from / 2;
  }

  @Override
  Input input(String name, String unit) {
    return new Input.Range(name, unit, lower, upper, log, integer());
  }

  @Override
  public double[] grid(int count) {
    return evenly(-1, 1, count);
  }

  @Override
  public double derivative(double value) {
    return halfWidth * (log ? value : 1);
  }

  @Override
  public boolean logarithmic() {
    return log;
  }

  @Override
  public Optional<Misfit> misfit(double value) {
    return log && value <= 0
        ? Optional.of(new Misfit("has a log scale", "so it must be above 0", false))
        : Optional.empty();
  }

  @Override
  double lowest() {
    return lower;
  }

  @Override
  double highest() {
    return upper;
  }

  @Override
  double unitsPerScaled() {
    return halfWidth;
  }

  @Override
  double toScaled(double value) {
    // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
    return (warp(value) - centre) / halfWidth + 0.0;
  }

  @Override
  double unrounded(double scaled) {
    if (Math.abs(scaled) >= 1) {
      return scaled < 0 ? lower : upper;
    }
    return Math.max(lower, Math.min(upper, nearest(relaxed(scaled)))) + 0.0;
  }

  @Override
  double relaxed(double scaled) {
    double warped = centre + halfWidth * scaled;
    return log ? StrictMath.exp(warped) : warped;
  }

  @Override
  double largestRounding() {
    return margin;
  }

  /** The nearest number that the input takes, the range aside. */
  double nearest(double value) {
    return value;
  }

  /** The ends of a narrow range far from zero can scale to just beyond ±1. */
  @Override
  boolean spans(double scaled) {
    return scaled >= Math.min(-1, toScaled(lower)) && scaled <= Math.max(1, toScaled(upper));
  }

  private double warp(double value) {
    return log ? StrictMath.log(value) : value;
  }
}
