package org.sonde.engine.domain;

import java.math.RoundingMode;
import java.util.Optional;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;

/**
 * The map between one input's own units and its scaled coordinate. Each kind of input is a
 * subclass, which {@link Variable} makes.
 */
public abstract class InputAxis implements Axis {
  /**
   * Why an input cannot take a value, whatever its range.
   *
   * @param trait what stands in the way, such as "is an integer"
   * @param detail the rest of a sentence that starts with the input's name and the trait
   * @param scalable whether the value still has a coordinate, so that it can be predicted at
   */
  public record Misfit(String trait, String detail, boolean scalable) {}

  /** An input with tails is searched this many standard deviations each way. */
  private static final double SEARCHED_DEVIATIONS = 6;

  /** Single precision, or a sum of steps, misses a value by less than this share of a step. */
  private static final double LAST_DIGITS = 1e-5;

  InputAxis() {}

  public static InputAxis of(Input input) {
    if (input instanceof Input.Range range) {
      return range.integer()
          ? new IntegerAxis(range.lower(), range.upper(), range.log())
          : new RangeAxis(range.lower(), range.upper(), range.log(), 0);
    } else if (input instanceof Input.Normal normal) {
      return new NormalAxis(normal.mean(), normal.sd());
    }
    throw new IllegalArgumentException("no axis is known for " + input);
  }

  /** See {@link Variable#input}. */
  abstract Input input(String name, String unit);

  /** The least value; infinite if there is none. */
  abstract double lowest();

  /** The greatest value; infinite if there is none. */
  abstract double highest();

  abstract double unitsPerScaled();

  abstract double toScaled(double value);

  /** The value within the range, whatever the simulator's precision. */
  abstract double unrounded(double scaled);

  /**
   * The inverse of {@link #toScaled}, with values between the discrete ones and beyond the ends.
   */
  double relaxed(double scaled) {
    return unrounded(scaled);
  }

  /** The furthest that the {@link #relaxed} value is from the value, within the box to search. */
  double largestRounding() {
    return 0;
  }

  /** How far from 0 the box to search reaches. */
  final double searched() {
    return reach(SEARCHED_DEVIATIONS);
  }

  /** Whether a simulator's precision may thin out its values, which the user did not name. */
  public boolean roundable() {
    return true;
  }

  /** The inverse of {@link #cumulative}. */
  abstract double quantile(double share);

  /**
   * The coordinate with as much of the measure below it as a standard normal has below the score.
   */
  abstract double fromScore(double score);

  /** The inverse of {@link #fromScore}. */
  abstract double toScore(double scaled);

  /** Whether the coordinate is that of a value within the range. */
  abstract boolean spans(double scaled);

  /** How many values it takes. */
  double count() {
    return Double.POSITIVE_INFINITY;
  }

  /** Empty if the input can take the value, or could with a wider range. */
  public Optional<Misfit> misfit(double value) {
    return Optional.empty();
  }

  @Override
  public final boolean discrete() {
    return Double.isFinite(count());
  }

  @Override
  public boolean integer() {
    return false;
  }

  @Override
  public boolean logarithmic() {
    return false;
  }

  @Override
  public double distance(double scaled, double other) {
    return Math.abs(position(scaled) - position(other));
  }

  @Override
  public final boolean inRange(double value) {
    return !(value < lowest() || value > highest());
  }

  @Override
  public String text(double value) {
    return Double.toString(value).replace('E', 'e');
  }

  /** The listed or stepped value that this is but for a table's last digits; else itself. */
  public final double meant(double value) {
    if (roundable()) {
      return value;
    }
    double nearest = unrounded(toScaled(value));
    double steps = Math.abs(toScaled(nearest) - toScaled(value)) * count() / 2;
    return steps <= LAST_DIGITS ? nearest : value;
  }

  /** The nearest value that the simulator can be given, within the range. */
  final double toUser(double scaled, Precision precision) {
    double value = precision.round(unrounded(scaled));
    if (value < lowest()) {
      return precision.round(lowest(), RoundingMode.CEILING);
    }
    return value > highest() ? precision.round(highest(), RoundingMode.FLOOR) : value;
  }

  final double snap(double scaled, Precision precision) {
    return discrete() || !precision.equals(Precision.EXACT)
        ? toScaled(toUser(scaled, precision))
        : scaled;
  }
}
