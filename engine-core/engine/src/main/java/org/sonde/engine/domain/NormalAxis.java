package org.sonde.engine.domain;

import java.util.stream.IntStream;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Measure;
import org.sonde.numerics.Normal;

/** A normal input, which is standardised. */
class NormalAxis extends InputAxis {
  private final double mean;
  private final double sd;

  NormalAxis(double mean, double sd) {
    this.mean = mean;
    this.sd = sd;
  }

  @Override
  Input input(String name, String unit) {
    return new Input.Normal(name, unit, mean, sd);
  }

  @Override
  public Measure measure() {
    return Measure.NORMAL;
  }

  @Override
  public double density(double scaled) {
    return Normal.density(scaled);
  }

  @Override
  public double cumulative(double scaled) {
    return Normal.cdf(scaled);
  }

  @Override
  double quantile(double share) {
    return Normal.quantile(share);
  }

  @Override
  double fromScore(double score) {
    return score;
  }

  @Override
  double toScore(double scaled) {
    return scaled;
  }

  @Override
  public double secondMoment() {
    return 1;
  }

  @Override
  public boolean bounded() {
    return false;
  }

  @Override
  public double reach(double deviations) {
    return deviations;
  }

  @Override
  public double[] grid(int count) {
    return IntStream.range(0, count).mapToDouble(i -> quantile((i + 0.5) / count)).toArray();
  }

  @Override
  public double derivative(double value) {
    return sd;
  }

  @Override
  double lowest() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  double highest() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  double unitsPerScaled() {
    return sd;
  }

  @Override
  double toScaled(double value) {
    // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
    return (value - mean) / sd + 0.0;
  }

  @Override
  double unrounded(double scaled) {
    return mean + sd * scaled;
  }

  @Override
  boolean spans(double scaled) {
    return true;
  }
}
