package org.sonde.api.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * How much of a number survives being written down. Both limits hold.
 *
 * @param decimals the most digits after the decimal point
 * @param digits the most significant digits
 */
public record Precision(int decimals, int digits) {
  /** Keeps every number as it is. */
  public static final Precision EXACT = new Precision(Integer.MAX_VALUE, Integer.MAX_VALUE);

  public Precision {
    if (decimals < 0 || digits < 1) {
      throw new IllegalArgumentException("decimals must be at least 0, and digits at least 1");
    }
  }

  public static Precision ofDecimals(int decimals) {
    return new Precision(decimals, Integer.MAX_VALUE);
  }

  public static Precision ofDigits(int digits) {
    return new Precision(Integer.MAX_VALUE, digits);
  }

  /** The precision of the numbers that both keep as they are. */
  public Precision and(Precision other) {
    return new Precision(Math.min(decimals, other.decimals), Math.min(digits, other.digits));
  }

  /** The nearest number that it keeps, with halves rounded away from zero. */
  public double round(double value) {
    return round(value, RoundingMode.HALF_UP);
  }

  public double round(double value, RoundingMode mode) {
    if (equals(EXACT) || !Double.isFinite(value)) {
      return value;
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    long places = Math.min(decimals, (long) digits - exact.precision() + exact.scale());
    return places >= exact.scale() ? value : exact.setScale((int) places, mode).doubleValue();
  }
}
