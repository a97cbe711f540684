package org.sonde.engine.domain;

import java.util.stream.IntStream;
import org.sonde.api.problem.Measure;
import org.sonde.numerics.Normal;

/** An input whose coordinate is uniform on [-1, 1]. */
abstract class UniformAxis extends InputAxis {
  @Override
  public final Measure measure() {
    return Measure.UNIFORM;
  }

  @Override
  public final double density(double scaled) {
    return 0.5;
  }

  @Override
  public final double cumulative(double scaled) {
    return (scaled + 1) / 2;
  }

  @Override
  final double quantile(double share) {
    return 2 * share - 1;
  }

  @Override
  final double fromScore(double score) {
    return quantile(Normal.cdf(score));
  }

  @Override
  final double toScore(double scaled) {
    double tail = Math.max(Math.ulp(0.5), 1 - Math.abs(scaled)) / 2;
    return -Math.signum(scaled) * Normal.quantile(tail);
  }

  @Override
  public final double secondMoment() {
    return 1.0 / 3;
  }

  @Override
  public final boolean bounded() {
    return true;
  }

  @Override
  public final double reach(double deviations) {
    return 1;
  }

  static double[] evenly(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> count == 1 ? 0 : (from * (count - 1 - i) + to * i) / (count - 1))
        .toArray();
  }
}
