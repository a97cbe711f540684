package org.sonde.engine.domain;

import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.sonde.numerics.Normal;

/**
 * A distribution, stretched, shifted and cut to a range, as a function of a standard normal score.
 * Each tail is worked out from its own end, so that neither loses digits.
 */
public final class Truncated {
  private final ContinuousDistribution standard;
  private final double shift;
  private final double stretch;
  private final double lower;
  private final double upper;
  private final double from;
  private final double to;
  private final double mass;

  /** The law of shift + stretch × standard, given that it lies between the ends. */
  public Truncated(
      ContinuousDistribution standard, double shift, double stretch, double lower, double upper) {
    this.standard = standard;
    this.shift = shift;
    this.stretch = stretch;
    this.lower = Math.max(lower, shift + stretch * standard.getSupportLowerBound());
    this.upper = Math.min(upper, shift + stretch * standard.getSupportUpperBound());
    from = (this.lower - shift) / stretch;
    to = (this.upper - shift) / stretch;
    mass = from < to ? standard.probability(from, to) : 0;
  }

  /** The share of the whole distribution that lies between the ends. */
  public double mass() {
    return mass;
  }

  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  double value(double score) {
    double below = standard.cumulativeProbability(from) + mass * Normal.cdf(score);
    double above = standard.survivalProbability(to) + mass * Normal.cdf(-score);
    double x =
        below < above
            ? standard.inverseCumulativeProbability(below)
            : standard.inverseSurvivalProbability(above);
    return Math.max(lower, Math.min(upper, shift + stretch * x));
  }

  /** Infinite at an end and beyond it. */
  double score(double value) {
    double x = Math.max(from, Math.min(to, (value - shift) / stretch));
    double below = Math.max(0, standard.probability(from, x));
    double above = Math.max(0, standard.probability(x, to));
    return below < above ? Normal.quantile(below / mass) : -Normal.quantile(above / mass);
  }
}
