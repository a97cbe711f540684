package org.sonde.engine.table;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.engine.text.Numbers;

/** A table's decimal mark, which decides what 1,234 and 1.234 mean. */
enum NumberStyle {
  POINT,
  COMMA;

  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\1\\d{3}){0,8}(?:(?!\\1)[.,]\\d*)?");

  /** The style that the clear cases among these cells show. */
  static NumberStyle of(List<String> cells, Separator separator) {
    boolean points = false;
    boolean commas = false;
    for (String cell : cells) {
      if (!EITHER_WAY.matcher(cell).matches() && looksNumeric(cell)) {
        String bare = ungrouped(cell);
        points |= bare.contains(".");
        commas |= bare.contains(",");
      }
    }
    if (points || commas) {
      return commas && !points ? COMMA : POINT;
    }
    boolean anyComma = cells.stream().anyMatch(cell -> cell.contains(","));
    return separator == Separator.SEMICOLON && anyComma ? COMMA : POINT;
  }

  /** Whether the cell's only mark could be decimal or separate thousands. */
  static boolean eitherWay(String cell) {
    return EITHER_WAY.matcher(cell).matches();
  }

  static boolean looksNumeric(String cell) {
    return cell.chars().anyMatch(Character::isDigit) && POINT.parse(cell).isPresent();
  }

  /** Whether the cell's only mark is not this style's, and could well separate thousands. */
  boolean isAmbiguous(String cell) {
    return cell.indexOf(this == POINT ? ',' : '.') >= 0 && EITHER_WAY.matcher(cell).matches();
  }

  /** The number in a cell that is not ambiguous; NaN if the cell says that there is none. */
  OptionalDouble parse(String cell) {
    OptionalDouble plain = Numbers.decimal(cell);
    if (plain.isPresent()) {
      return plain;
    }
    return cell.isEmpty()
        ? OptionalDouble.of(Double.NaN)
        : Numbers.printed(ungrouped(cell.replace('−', '-')).replace(',', '.'));
  }

  private static String ungrouped(String cell) {
    Matcher grouped = GROUPED.matcher(cell);
    return grouped.matches() && !EITHER_WAY.matcher(cell).matches()
        ? cell.replace(grouped.group(1), "")
        : cell;
  }
}
