package org.sonde.engine.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands between a table's cells. */
enum Separator {
  /** First, so that a table of one column keeps its decimal commas. */
  SEMICOLON(';'),
  COMMA(','),
  TAB('\t'),
  BAR('|'),
  SPACES(' ');

  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|(\\H++)");

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The cells of one record, unquoted and trimmed. */
  List<String> split(String record) {
    List<String> cells = new ArrayList<>();
    if (this == SPACES) {
      for (Matcher word = WORD.matcher(record); word.find(); ) {
        cells.add(word.group(word.group(1) == null ? 2 : 1));
      }
    } else if (record.indexOf('"') >= 0) {
      cells.addAll(unquote(record));
    } else {
      int from = 0;
      for (int to; (to = record.indexOf(mark, from)) >= 0; from = to + 1) {
        cells.add(record.substring(from, to));
      }
      cells.add(record.substring(from));
    }
    cells.replaceAll(Separator::trim);
    return cells;
  }

  /** Whether the text ends inside a quoted cell, which then goes on in the next line. */
  boolean leavesQuoteOpen(String text) {
    if (this == SPACES || text.indexOf('"') < 0) {
      return false;
    }
    boolean open = false;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && (open || mayOpen)) {
        open = !open;
        mayOpen = true;
      } else {
        mayOpen = c == mark || (mayOpen && c == ' ');
      }
    }
    return open;
  }

  private List<String> unquote(String record) {
    try {
      return CsvReader.builder()
          .fieldSeparator(mark)
          .trimWhitespacesAroundQuotes(true)
          .ofSingleCsvRecord(record)
          .getFields();
    } catch (CsvParseException e) {
      // A title, or a line split by the wrong separator, is one cell.
      return List.of(record);
    }
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && invisible(cell.charAt(from))) {
      from++;
    }
    while (from < to && invisible(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean invisible(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }
}
