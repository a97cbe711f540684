package org.sonde.engine.binding;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.api.Option;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.yaml.Node;

/** Reads a scalar as the type that its option declares, so that {@code no} can be a name. */
final class Scalars {
  private static final Pattern SPAN =
      Pattern.compile("\\G\\s*(\\d{1,9}(?:\\.\\d+)?)\\s*(ms|s|min|m|h|d)");
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,4}):(\\d\\d):(\\d\\d)");

  private Scalars() {}

  /** Empty if the text is not of that type. */
  static Optional<Bound> read(OptionType.Simple type, String text, Path folder) {
    return switch (type) {
      case BOOLEAN -> truth(text).map(Scalars::same);
      case INT -> whole(text).map(n -> n == n.intValue() ? new Bound(n.intValue(), n) : same(n));
      case LONG -> whole(text).map(Scalars::same);
      case DOUBLE -> Node.number(text).stream().boxed().findFirst().map(Scalars::same);
      case STRING, ANY -> Optional.of(same(text));
      case DURATION -> duration(text).map(span -> new Bound(span, text));
      case PATH -> path(text, folder).map(Scalars::same);
    };
  }

  /** Why a value that has been read is not allowed. */
  static Optional<String> objection(OptionType.Simple type, Object value, Option option) {
    if (value instanceof Duration span && span.isZero() && option.positive()) {
      return Optional.of("must be above 0");
    }
    if (!(value instanceof Number number)) {
      return Optional.empty();
    }
    double x = number.doubleValue();
    double most =
        type == OptionType.Simple.INT ? Math.min(option.max(), Integer.MAX_VALUE) : option.max();
    double least =
        type == OptionType.Simple.INT ? Math.max(option.min(), Integer.MIN_VALUE) : option.min();
    String rule = "";
    if (Double.isInfinite(x) && !option.infinite()) {
      rule = "must be finite";
    } else if (option.positive() && x <= 0) {
      rule = "must be above 0";
    } else if (x < least) {
      rule = "must be at least " + Numbers.exact(least);
    } else if (x > most) {
      rule = "must be at most " + Numbers.exact(most);
    }
    return rule.isEmpty() ? Optional.empty() : Optional.of(rule + ", but is " + Numbers.exact(x));
  }

  private static Bound same(Object value) {
    return new Bound(value, value);
  }

  private static Optional<Boolean> truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  private static Optional<Long> whole(String text) {
    try {
      return Numbers.decimal(text).isPresent()
          ? Optional.of(new BigDecimal(text).longValueExact())
          : Optional.empty();
    } catch (ArithmeticException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static Optional<Path> path(String text, Path folder) {
    try {
      Path path =
          text.startsWith("~/")
              ? Path.of(System.getProperty("user.home"), text.substring(2))
              : folder.resolve(text);
      return text.isEmpty() ? Optional.empty() : Optional.of(path);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static Optional<Duration> duration(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      return Optional.of(
          Duration.ofDays(clock.group(1) == null ? 0 : Long.parseLong(clock.group(1)))
              .plusHours(Long.parseLong(clock.group(2)))
              .plusMinutes(Long.parseLong(clock.group(3)))
              .plusSeconds(Long.parseLong(clock.group(4))));
    }
    double millis = 0;
    int end = 0;
    for (Matcher part = SPAN.matcher(text); part.find(); end = part.end()) {
      long unit =
          switch (part.group(2)) {
            case "ms" -> 1;
            case "s" -> 1_000;
            case "h" -> 3_600_000;
            case "d" -> 86_400_000;
            default -> 60_000;
          };
      millis += Double.parseDouble(part.group(1)) * unit;
    }
    return end > 0 && end == text.length()
        ? Optional.of(Duration.ofMillis(Math.round(millis)))
        : Optional.empty();
  }
}
