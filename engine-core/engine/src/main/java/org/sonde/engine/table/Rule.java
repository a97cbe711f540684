package org.sonde.engine.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A line drawn across a printed table, as XFOIL, Markdown and psql draw under the header. */
final class Rule {
  private static final String STROKE = "[-=_─━═]";
  private static final Pattern DRAWN = Pattern.compile("[-=_+|:,;\\h\\u2500-\\u257F]++");
  private static final Pattern SHORT = Pattern.compile(STROKE);
  private static final Pattern LONG = Pattern.compile(STROKE + "{3}|\\+{3}");
  private static final Pattern WORD = Pattern.compile("\\H++");

  private Rule() {}

  /** Among the rows a rule needs long strokes, since a lone dash may stand for a missing value. */
  static boolean amongRows(String line) {
    return DRAWN.matcher(line).matches() && LONG.matcher(line).find();
  }

  static boolean underHeader(String line) {
    return amongRows(line)
        || (DRAWN.matcher(line).matches() && line.contains("|") && SHORT.matcher(line).find());
  }

  /**
   * The headings over a rule that has one stroke for each column, which shows that {@code Top Xtr}
   * is one heading. Empty if the words do not line up with the strokes.
   */
  static List<String> headings(String header, String rule) {
    List<MatchResult> strokes = WORD.matcher(rule).results().toList();
    List<MatchResult> words = WORD.matcher(header).results().toList();
    if (strokes.size() < 2 || words.size() <= strokes.size()) {
      return List.of();
    }
    List<String> headings = new ArrayList<>(Collections.nCopies(strokes.size(), ""));
    for (MatchResult word : words) {
      int at =
          strokes.indexOf(
              Collections.max(strokes, Comparator.comparingInt(stroke -> overlap(stroke, word))));
      if (overlap(strokes.get(at), word) <= 0) {
        return List.of();
      }
      headings.set(at, (headings.get(at) + " " + word.group()).strip());
    }
    return headings.contains("") ? List.of() : headings;
  }

  private static int overlap(MatchResult a, MatchResult b) {
    return Math.min(a.end(), b.end()) - Math.max(a.start(), b.start());
  }
}
