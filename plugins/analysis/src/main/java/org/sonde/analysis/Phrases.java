package org.sonde.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as they read in a sentence. */
public final class Phrases {
  private Phrases() {}

  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
    if (plain) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** With as many digits as it takes to show a difference of the given size. */
  public static String resolving(double value, double difference) {
    double digits =
        value == 0 || !(difference > 0)
            ? 6
            : Math.ceil(Math.log10(Math.abs(value) / difference)) + 1;
    return number(value, (int) Math.max(3, Math.min(15, digits)));
  }

  public static String percent(double share) {
    return number(100 * share, share < 0.1 ? 2 : 3) + "%";
  }

  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
