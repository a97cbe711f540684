package org.sonde.engine.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Wording for messages. */
public final class Words {
  /** A pattern for what looks like a space but is none to YAML. Web pages are full of them. */
  public static final String NO_BREAK_SPACE = "[\\u00A0\\u2007\\u202F]";

  private static final int LONGEST_QUOTE = 80;

  private Words() {}

  /** A sentence to follow an unknown name: the nearest valid one, or else all of them. */
  public static String suggest(String wrong, Collection<String> valid) {
    String nearest = "";
    int least = Math.max(1, (wrong.length() + 1) / 3) + 1;
    for (String name : wrong.length() > LONGEST_QUOTE ? List.<String>of() : valid) {
      int distance = distance(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
      if (distance < least && distance < Math.max(wrong.length(), name.length())) {
        least = distance;
        nearest = name;
      }
    }
    if (!nearest.isEmpty()) {
      return "did you mean '" + nearest + "'?";
    }
    return valid.isEmpty() ? "there are none" : "choose from " + String.join(", ", valid);
  }

  /** Whether two words differ by one slip. Short or numbered names, such as y1 and y2, never do. */
  public static boolean nearlyEqual(String a, String b) {
    int shorter = Math.min(a.length(), b.length());
    return shorter >= 4
        && Math.abs(a.length() - b.length()) <= 1
        && a.replaceAll("\\D", "").equals(b.replaceAll("\\D", ""))
        && distance(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT)) == 1;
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

  /** Edits between two words, where swapping neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
