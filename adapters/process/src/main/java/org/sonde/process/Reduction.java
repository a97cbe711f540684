package org.sonde.process;

import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/** Folds values into one as they come. One that is missing spoils a minimum, maximum or mean. */
final class Reduction implements DoubleConsumer {
  private final ProcessFactory.Reduce kind;
  private final DoubleSummaryStatistics all = new DoubleSummaryStatistics();
  private double first;
  private double last;

  Reduction(ProcessFactory.Reduce kind) {
    this.kind = kind;
  }

  @Override
  public void accept(double value) {
    first = all.getCount() == 0 ? value : first;
    last = value;
    all.accept(value);
  }

  /** Empty if there was no value. */
  OptionalDouble result() {
    return all.getCount() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            switch (kind) {
              case FIRST -> first;
              case LAST, NONE -> last;
              case MIN -> all.getMin();
              case MAX -> all.getMax();
              case MEAN -> all.getAverage();
            });
  }
}
