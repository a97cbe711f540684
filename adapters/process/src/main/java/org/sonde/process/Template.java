package org.sonde.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.api.simulation.Precision;

/**
 * Text with {@code {{name}}} placeholders. Values are put in once, and never read as placeholders
 * themselves.
 */
record Template(String text) {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\\\\\{\\{|\\{\\{([^{}\\n]*+)\\}\\}");
  private static final Pattern FORMATTED =
      Pattern.compile("(.*):%?((?:[1-9]\\d?)?(?:(?:\\.\\d\\d?)?[eEfg]|d))");

  private static final int DEFAULT_DIGITS = 6;

  /** A placeholder's name, with its format or an empty one. */
  record Use(String name, String format, int line) {
    /** What the format keeps of a number. */
    Precision precision() {
      if (format.isEmpty()) {
        return Precision.EXACT;
      }
      int end = format.length() - 1;
      int point = format.indexOf('.');
      int count = point < 0 ? DEFAULT_DIGITS : Integer.parseInt(format, point + 1, end, 10);
      return switch (format.charAt(end)) {
        case 'd' -> Precision.ofDecimals(0);
        case 'f' -> Precision.ofDecimals(count);
        case 'g' -> Precision.ofDigits(Math.max(1, count));
        default -> Precision.ofDigits(count + 1);
      };
    }

    @Override
    public String toString() {
      return "{{" + name + (format.isEmpty() ? "" : ":" + format) + "}}";
    }
  }

  List<Use> uses() {
    List<Use> uses = new ArrayList<>();
    int line = 1;
    int counted = 0;
    for (Matcher found = PLACEHOLDER.matcher(text); found.find(); ) {
      for (; counted < found.start(); counted++) {
        line += text.charAt(counted) == '\n' ? 1 : 0;
      }
      if (found.group(1) != null) {
        uses.add(use(found.group(1), line));
      }
    }
    return uses;
  }

  /**
   * The text with each placeholder replaced. A backslash before two braces keeps them as they are.
   */
  String fill(Map<String, String> values) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null ? "{{" : value(use(found.group(1), 0), values)));
  }

  private static Use use(String inside, int line) {
    Matcher formatted = FORMATTED.matcher(inside.strip());
    return formatted.matches()
        ? new Use(formatted.group(1).strip(), formatted.group(2), line)
        : new Use(inside.strip(), "", line);
  }

  private static String value(Use use, Map<String, String> values) {
    String value = Objects.requireNonNull(values.get(use.name()), use.name());
    if (use.format().isEmpty()) {
      return value;
    }
    double number = Double.parseDouble(value);
    return use.format().endsWith("d")
        ? String.format(Locale.ROOT, "%" + use.format(), Math.round(number))
        : String.format(Locale.ROOT, "%" + use.format(), number);
  }
}
