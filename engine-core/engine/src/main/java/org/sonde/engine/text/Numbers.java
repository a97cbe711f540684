package org.sonde.engine.text;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes and reads numbers. */
public final class Numbers {
  /** Fortran writes D or Q for E, and drops the letter from an exponent of three digits. */
  private static final Pattern FORTRAN =
      Pattern.compile(
          "([+-]?(?:\\d++\\.?\\d*+|\\.\\d++))[dDqQ]([+-]?\\d++)"
              + "|([+-]?(?:\\d++\\.\\d*+|\\.\\d++))([+-]\\d{3})");

  private static final Pattern NO_VALUE =
      Pattern.compile(
          "(?i)[+-]?(\\.?nan(\\(\\w*\\))?|\\.?inf(inity)?|1\\.#\\w+)|\\*+|n/?a|null|none"
              + "|#(n/a|div/0!|num!|value!)");

  private Numbers() {}

  /** The shortest text that reads back as the same double, in JSON, YAML, C, Python and Fortran. */
  public static String exact(double value) {
    boolean negativeZero = value == 0 && 1 / value < 0;
    if (value == Math.rint(value) && Math.abs(value) < 1e15 && !negativeZero) {
      return Long.toString((long) value);
    }
    String text = NumberOutput.toString(value, true);
    return text.indexOf('E') < 0 ? text : text.replace("E-", "e-").replace("E", "e+");
  }

  /** The value to so many significant digits, for people. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? exact(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
        : exact(value);
  }

  /** A time span for people, such as 0.4 s, 12 min or 3.5 h. */
  public static String span(double seconds) {
    if (seconds < 120) {
      return rounded(Math.rint(seconds * 1000) / 1000, seconds < 100 ? 2 : 3) + " s";
    }
    return seconds < 7200 ? rounded(seconds / 60, 3) + " min" : rounded(seconds / 3600, 3) + " h";
  }

  /** A number with an optional point and exponent, and nothing else. */
  public static OptionalDouble decimal(String text) {
    int at = skipSign(text, 0);
    int end = skipDigits(text, at);
    int digits = end - at;
    if (end < text.length() && text.charAt(end) == '.') {
      at = end + 1;
      end = skipDigits(text, at);
      digits += end - at;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      at = skipSign(text, end + 1);
      end = skipDigits(text, at);
      digits = end == at ? 0 : digits;
    }
    return digits > 0 && end == text.length()
        ? OptionalDouble.of(NumberInput.parseDouble(text, true))
        : OptionalDouble.empty();
  }

  /** See {@link org.sonde.api.Readings#number}. */
  public static OptionalDouble printed(String text) {
    OptionalDouble plain = decimal(text);
    if (plain.isPresent()) {
      return plain;
    }
    Matcher fortran = FORTRAN.matcher(text);
    if (fortran.matches()) {
      int group = fortran.group(1) == null ? 3 : 1;
      return decimal(fortran.group(group) + "e" + fortran.group(group + 1));
    }
    return NO_VALUE.matcher(text).matches() ? OptionalDouble.of(Double.NaN) : plain;
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
