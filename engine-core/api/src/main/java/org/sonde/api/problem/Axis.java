package org.sonde.api.problem;

import java.util.List;
import java.util.Map;

/**
 * What a method may need to know of one input. A method that asks here, and not for the kind of
 * {@link Input}, also works with the kinds that later releases add. An argument named {@code
 * scaled} is a coordinate of a point, and a {@code value} is in the user's units. Only the engine
 * implements it.
 */
public interface Axis {
  /** The scaled input's distribution, before {@link Domain#snap} moves it to a discrete value. */
  Measure measure();

  /** The density of the measure, within its support. */
  double density(double scaled);

  /** The share of the measure below the coordinate. */
  double cumulative(double scaled);

  /** The mean square under the measure, whose mean is 0. */
  double secondMoment();

  /** Whether the measure has ends, which are then at ±1, and no tails. */
  boolean bounded();

  /** How far from 0 to plot or scan: to the ends, or so many standard deviations into the tails. */
  double reach(double deviations);

  /** Whether it takes only separate values. Rounding to a simulator's precision does not count. */
  boolean discrete();

  /**
   * The names of its choices; empty if it is a number. A choice's value is its position here, which
   * implies no order: any two are equally far apart.
   */
  default List<String> choices() {
    return List.of();
  }

  /** The constants that its choices carry: by name, the text that each choice gives it. */
  default Map<String, List<String>> constants() {
    return Map.of();
  }

  /**
   * Where the value lies on the input's own scale, centred and with about the coordinate's spread.
   * A model should be smooth in this. Choices have no scale, and all lie at 0.
   */
  default double position(double scaled) {
    return scaled;
  }

  /** The derivative of {@link #position}. */
  default double positionSlope(double scaled) {
    return 1;
  }

  /** Whether the position is the coordinate itself. */
  default boolean evenlySpaced() {
    return true;
  }

  /** Whether its values are whole numbers. */
  boolean integer();

  /**
   * Evenly placed coordinates in rising order, not yet snapped: from end to end, or the middles of
   * equally likely slices where there are tails. With no more values than the count, it gives each
   * once.
   */
  double[] grid(int count);

  /** How far apart two coordinates' positions are; 1 for two different choices. */
  double distance(double scaled, double other);

  /** The derivative of the value by the scaled coordinate. */
  double derivative(double value);

  /** Whether its values are best shown on a logarithmic scale. */
  boolean logarithmic();

  /** Whether the value lies between the input's ends, if it has any. */
  boolean inRange(double value);

  /** The value in full, as a program should be given it. */
  String text(double value);
}
