package org.sonde.api;

import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Recognises misspelt names, so that every message about one gives the same advice. */
public final class Spelling {
  /** Longer text is no slip for a name, and would be slow to compare. */
  private static final int LONGEST_NAME = 80;

  private Spelling() {}

  /** A sentence to follow an unknown name: the nearest valid one, or else all of them. */
  public static String suggest(String wrong, Collection<String> valid) {
    String nearest = "";
    int least = Math.max(1, (wrong.length() + 1) / 3) + 1;
    for (String name : wrong.length() > LONGEST_NAME ? List.<String>of() : valid) {
      int distance = distance(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
      if (distance < least && distance < Math.max(wrong.length(), name.length())) {
        least = distance;
        nearest = name;
      }
    }
    if (nearest.isEmpty() && !wrong.isEmpty() && wrong.length() <= LONGEST_NAME) {
      nearest = valid.stream().filter(name -> sameLetters(wrong, name)).findFirst().orElse("");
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

  /** Whether two names differ only in case, order, punctuation or a plural. */
  public static boolean sameLetters(String a, String b) {
    return letters(a).equals(letters(b));
  }

  private static List<Integer> letters(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("(?<=...)s$|[-_ ]", "")
        .chars()
        .sorted()
        .boxed()
        .toList();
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
