package org.sonde.engine.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.sonde.engine.text.Numbers;

/** The values a whole number of steps above the lower end. They are summed as decimals. */
final class StepAxis extends RangeAxis {
  private final BigDecimal first;
  private final BigDecimal step;

  /** Where the steps miss the upper end, the last value is the one below it. */
  StepAxis(double lower, double upper, double step) {
    super(lower, last(lower, upper, step), false, step / 2);
    this.first = BigDecimal.valueOf(lower);
    this.step = BigDecimal.valueOf(step);
  }

  private static double last(double lower, double upper, double step) {
    BigDecimal first = BigDecimal.valueOf(lower);
    BigDecimal stride = BigDecimal.valueOf(step);
    BigDecimal steps =
        BigDecimal.valueOf(upper).subtract(first).divide(stride, 0, RoundingMode.DOWN);
    return first.add(stride.multiply(steps)).doubleValue();
  }

  @Override
  double count() {
    return stepsTo(highest()) + 1.0;
  }

  @Override
  double nearest(double value) {
    return after(stepsTo(value));
  }

  @Override
  public boolean integer() {
    return lowest() == Math.rint(lowest()) && step.stripTrailingZeros().scale() <= 0;
  }

  @Override
  public boolean roundable() {
    return false;
  }

  @Override
  public double[] grid(int count) {
    return count < count()
        ? evenly(toScaled(lowest()), toScaled(highest()), count)
        : IntStream.range(0, (int) count()).mapToDouble(i -> toScaled(after(i))).toArray();
  }

  @Override
  boolean spans(double scaled) {
    return scaled == toScaled(unrounded(scaled));
  }

  @Override
  public String text(double value) {
    return Numbers.exact(value);
  }

  private long stepsTo(double value) {
    return Math.round((value - lowest()) / step.doubleValue());
  }

  private double after(long steps) {
    return first.add(step.multiply(BigDecimal.valueOf(steps))).doubleValue();
  }
}
