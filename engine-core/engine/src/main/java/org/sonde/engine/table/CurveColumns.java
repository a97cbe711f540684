package org.sonde.engine.table;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.engine.text.Numbers;

/**
 * The columns of a curve, such as {@code gain[100]} and {@code gain[200]}.
 *
 * @param grid the positions in their headings, in rising order
 * @param indices where each stands in a row
 * @param units those in brackets after the headings, each once
 */
record CurveColumns(double[] grid, int[] indices, List<String> units) {
  private static final Pattern HEADING =
      Pattern.compile("(.*?\\S)\\h*\\[\\h*([-+.\\deE]+)\\h*\\](?:\\h*[(\\[]([^()\\[\\]]*)[)\\]])?");

  private record Heading(int index, String name, double position, String unit) {}

  /** Empty unless each of at least two cells is such a heading. One alone is a name with a unit. */
  static Optional<CurveColumns> of(List<String> cells, List<Integer> indices) {
    List<Heading> headings =
        indices.stream()
            .flatMap(index -> heading(index, cells.get(index)).stream())
            .sorted(Comparator.comparingDouble(Heading::position))
            .toList();
    return headings.size() < Math.max(2, indices.size())
        ? Optional.empty()
        : Optional.of(
            new CurveColumns(
                headings.stream().mapToDouble(Heading::position).toArray(),
                headings.stream().mapToInt(Heading::index).toArray(),
                headings.stream().map(Heading::unit).distinct().toList()));
  }

  /** The curve that a heading belongs to. */
  static Optional<String> nameIn(String cell) {
    return heading(0, cell).map(Heading::name);
  }

  private static Optional<Heading> heading(int index, String cell) {
    Matcher parts = HEADING.matcher(cell);
    if (cell.indexOf('[') < 0 || !parts.matches()) {
      return Optional.empty();
    }
    String unit = parts.group(3) == null ? "" : parts.group(3).strip();
    return Numbers.decimal(parts.group(2)).stream()
        .filter(Double::isFinite)
        .mapToObj(position -> new Heading(index, parts.group(1), position, unit))
        .findFirst();
  }
}
