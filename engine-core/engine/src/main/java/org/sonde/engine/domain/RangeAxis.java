package org.sonde.engine.domain;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.problem.Measure;
import org.sonde.numerics.Normal;

/** An input that is uniform between two ends, or whose logarithm is. */
class RangeAxis extends InputAxis {
  private final double lower;
  private final double upper;
  private final boolean log;
  private final double centre;
  private final double halfWidth;

  /** The range maps to [-1, 1] once it is widened by the margin at each end. */
  RangeAxis(double lower, double upper, boolean log, double margin) {
    this.lower = lower;
    this.upper = upper;
    this.log = log;
    double from = warp(lower - margin);
    double to = warp(upper + margin);
    centre = from / 2 + to / 2;
    halfWidth = to / 2 - from / 2;
  }

  @Override
  public Measure measure() {
    return Measure.UNIFORM;
  }

  @Override
  public double density(double scaled) {
    return 0.5;
  }

  @Override
  public double cumulative(double scaled) {
    return (scaled + 1) / 2;
  }

  @Override
  double quantile(double share) {
    return 2 * share - 1;
  }

  @Override
  double fromScore(double score) {
    return quantile(Normal.cdf(score));
  }

  @Override
  double toScore(double scaled) {
    double tail = Math.max(Math.ulp(0.5), 1 - Math.abs(scaled)) / 2;
    return -Math.signum(scaled) * Normal.quantile(tail);
  }

  @Override
  public double secondMoment() {
    return 1.0 / 3;
  }

  @Override
  public boolean bounded() {
    return true;
  }

  @Override
  public double reach(double deviations) {
    return 1;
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
    double warped = centre + halfWidth * scaled;
    return Math.max(lower, Math.min(upper, nearest(log ? StrictMath.exp(warped) : warped))) + 0.0;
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

  static double[] evenly(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> count == 1 ? 0 : (from * (count - 1 - i) + to * i) / (count - 1))
        .toArray();
  }

  private double warp(double value) {
    return log ? StrictMath.log(value) : value;
  }
}
