package org.sonde.engine.table;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.Spelling;
import org.sonde.engine.text.Words;

/**
 * The line that names a table's columns.
 *
 * @param line its index among the file's lines
 * @param columns the position of each wanted column that it has; for a curve, of its first
 * @param curves the outputs that have a column for each of several positions
 */
record Header(
    int line,
    Separator separator,
    List<String> cells,
    Map<String, Integer> columns,
    Map<String, CurveColumns> curves) {
  /** How far down a header may stand, below titles and comments. */
  static final int REACH = 100;

  static final String TOO_FAR =
      "the header must be within the first " + REACH + " lines; remove the lines above it";

  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\S)\\s*[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final Pattern GAPS = Pattern.compile("(?<=.)[\\h_-]+");

  /** The line and separator that name most wanted columns. A comment loses to a plain line. */
  static Header find(Path file, List<String> lines, List<String> wanted, List<String> outputs) {
    Header best = null;
    int bestRank = -1;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      // Dakota starts its header with %, and many programs with #.
      boolean marked = line.startsWith("#") || line.startsWith("%");
      for (Separator separator : Separator.values()) {
        List<String> cells = separator.split(marked ? line.substring(1) : lines.get(i));
        if (separator == Separator.SPACES
            && i + 1 < lines.size()
            && Rule.underHeader(lines.get(i + 1))) {
          List<String> ruled = Rule.headings(lines.get(i), lines.get(i + 1));
          cells = ruled.isEmpty() || marked ? cells : ruled;
        }
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (String name : wanted) {
          matches(cells, name, wanted, outputs).stream()
              .findFirst()
              .ifPresent(at -> columns.put(name, at));
        }
        Header header = new Header(i, separator, cells, columns, new LinkedHashMap<>());
        int rank = 4 * columns.size();
        if (!columns.isEmpty() && rank + 3 >= bestRank) {
          rank += (header.fitsNextRow(lines) ? 2 : 0) + (marked ? 0 : 1);
        }
        boolean better =
            best == null
                || rank > bestRank
                || (rank == bestRank && rank > 1 && cells.size() < best.cells.size());
        boolean repeat = best != null && cells.equals(best.cells);
        if (better && !repeat && !line.isEmpty()) {
          best = header;
          bestRank = rank;
        }
      }
    }
    if (best == null) {
      throw new BadInputException(
          file
              + (lines.size() < REACH
                  ? ": the file is empty; it needs a header and rows"
                  : ": " + TOO_FAR));
    }
    for (String name : best.columns.keySet()) {
      List<Integer> matches = matches(best.cells, name, wanted, outputs);
      Optional<CurveColumns> curve =
          outputs.contains(name) ? CurveColumns.of(best.cells, matches) : Optional.empty();
      if (curve.isPresent()) {
        best.curves.put(name, curve.get());
      } else if (matches.size() > 1) {
        throw new BadInputException(
            file
                + ":"
                + (best.line + 1)
                + ": two columns are named "
                + Words.quote(name)
                + "; remove or rename one");
      }
    }
    return best;
  }

  /** A heading that nothing wants, and that is nearly the name of a missing column. */
  Optional<String> misspelling(String name) {
    return IntStream.range(0, columns.containsKey(name) ? 0 : cells.size())
        .filter(i -> !columns.containsValue(i))
        .mapToObj(cells::get)
        .filter(cell -> Spelling.nearlyEqual(cell, name))
        .findFirst();
  }

  /** The units in brackets after a column's name, or after those of a curve's columns. */
  List<String> units(String name) {
    CurveColumns curve = curves.get(name);
    Integer column = columns.get(name);
    Matcher unit = WITH_UNIT.matcher(column == null ? "" : cells.get(column));
    return curve != null
        ? curve.units()
        : unit.matches() && !loose(unit.group()).equals(loose(name))
            ? List.of(unit.group(2).strip())
            : List.of();
  }

  /** Tells a header from a title that happens to use the same words. */
  private boolean fitsNextRow(List<String> lines) {
    return lines.stream()
        .skip(line + 1L)
        .filter(next -> !next.isBlank() && !next.startsWith("#") && !Rule.underHeader(next))
        .findFirst()
        .map(separator::split)
        .filter(row -> row.size() == cells.size())
        .filter(
            row -> columns.values().stream().anyMatch(at -> NumberStyle.looksNumeric(row.get(at))))
        .isPresent();
  }

  /** Exact matches; failing those, ones that differ in case, spacing or a unit. */
  private static List<Integer> matches(
      List<String> cells, String name, List<String> wanted, List<String> outputs) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> near = new ArrayList<>();
    List<Integer> positions = new ArrayList<>();
    String looseName = loose(name);
    for (int i = 0; i < cells.size(); i++) {
      String cell = Csv.unguard(cells.get(i));
      if (cell.equals(name)) {
        exact.add(i);
      } else if (cell.length() < name.length() + 40
          && !wanted.contains(cell)
          && !NumberStyle.looksNumeric(cell)) {
        Matcher unit = WITH_UNIT.matcher(cell);
        if (loose(cell).equals(looseName)
            || (unit.matches() && loose(unit.group(1)).equals(looseName))) {
          near.add(i);
        }
        if (outputs.contains(name)
            && CurveColumns.nameIn(cell).map(Header::loose).filter(looseName::equals).isPresent()) {
          positions.add(i);
        }
      }
    }
    // A heading with both a position and a unit counts only as one of several.
    return !exact.isEmpty()
        ? exact
        : positions.size() < 2
            ? near
            : Stream.concat(near.stream(), positions.stream()).distinct().toList();
  }

  private static String loose(String name) {
    boolean ascii = name.chars().allMatch(c -> c < 128);
    String composed = ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
    return GAPS.matcher(composed.toLowerCase(Locale.ROOT)).replaceAll("_");
  }
}
