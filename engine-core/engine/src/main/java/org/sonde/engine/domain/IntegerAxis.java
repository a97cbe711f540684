package org.sonde.engine.domain;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.engine.text.Numbers;

/** The whole numbers of a range. Half a step more at each end gives the ends their fair share. */
final class IntegerAxis extends RangeAxis {
  IntegerAxis(double lower, double upper, boolean log) {
    super(lower, upper, log, 0.5);
  }

  @Override
  double count() {
    return highest() - lowest() + 1;
  }

  @Override
  double nearest(double value) {
    return Math.rint(value);
  }

  @Override
  public boolean integer() {
    return true;
  }

  @Override
  public double[] grid(int count) {
    return count < count()
        ? evenly(toScaled(lowest()), toScaled(highest()), count)
        : IntStream.range(0, (int) count()).mapToDouble(i -> toScaled(lowest() + i)).toArray();
  }

  @Override
  public Optional<Misfit> misfit(double value) {
    Optional<Misfit> ofScale = super.misfit(value);
    return ofScale.isPresent() || value == Math.rint(value)
        ? ofScale
        : Optional.of(new Misfit("is an integer", "but here it is " + Numbers.exact(value), true));
  }

  @Override
  public String text(double value) {
    return Long.toString(Math.round(value));
  }
}
