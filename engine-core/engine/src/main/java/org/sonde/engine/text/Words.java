package org.sonde.engine.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Locale;
import org.sonde.api.Spelling;

/** Wording for messages. */
public final class Words {
  /** A pattern for what looks like a space but is none to YAML. Web pages are full of them. */
  public static final String NO_BREAK_SPACE = "[\\u00A0\\u2007\\u202F]";

  private static final int LONGEST_QUOTE = 80;

  private Words() {}

  /** See {@link Spelling#suggest}. */
  public static String suggest(String wrong, Collection<String> valid) {
    return Spelling.suggest(wrong, valid);
  }

  /** The text in quotes, on one line, cut short if it is long. */
  public static String quote(String text) {
    return "'"
        + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
            .replaceAll(NO_BREAK_SPACE, "<no-break space>")
        + "'";
  }

  /** The text without the control characters that would command a terminal. */
  public static String printable(String text) {
    StringBuilder clean = new StringBuilder(text.length());
    text.codePoints().forEach(c -> clean.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return clean.toString();
  }

  /** Such as "1 run" or "3 runs". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** {@code refitEvery} and {@code REFIT_EVERY} as users write them: {@code refit-every}. */
  public static String kebab(String javaName) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < javaName.length(); i++) {
      char c = javaName.charAt(i);
      if (i > 0
          && Character.isUpperCase(c)
          && !javaName.equals(javaName.toUpperCase(Locale.ROOT))) {
        name.append('-');
      }
      name.append(c == '_' ? '-' : Character.toLowerCase(c));
    }
    return name.toString();
  }

  /** What went wrong, without the name of a Java class where the message says enough. */
  public static String reason(Throwable problem) {
    String message = problem.getMessage();
    if (problem instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      IOException cause = unchecked.getCause();
      return cause.toString().equals(message) ? reason(cause) : message + ": " + reason(cause);
    } else if (problem instanceof NoSuchFileException) {
      return message + ": no such file";
    } else if (problem instanceof AccessDeniedException) {
      return message + ": permission denied";
    } else if (problem instanceof FileAlreadyExistsException) {
      return message + ": a file is in the way";
    }
    return problem instanceof IOException && message != null ? message : problem.toString();
  }

  /** Why a run has failed, from what {@code Curve} found wrong with one of its curves. */
  public static String badCurve(String output, IllegalArgumentException fault) {
    return "the curve " + quote(output) + " cannot be used: " + fault.getMessage();
  }
}
