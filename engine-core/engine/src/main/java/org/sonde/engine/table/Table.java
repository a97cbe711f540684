package org.sonde.engine.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.engine.text.Words;

/** Streams the rows of a table in any common encoding and dialect, finding columns by name. */
public final class Table implements AutoCloseable {
  private static final int STYLE_SAMPLE = 1000;

  /** How many lines are searched for a header that is too far down, in order to say so. */
  private static final int SEARCHED = 10_000;

  private static final String SPREADSHEET_ERROR = "#N/A|#[A-Z/0]+[!?]";
  private static final Pattern ROW_COUNT = Pattern.compile("\\(\\d+ rows?\\)");

  private final Path file;
  private final Lines lines;
  private final List<String> wanted;
  private final List<String> outputs;
  private final Header header;
  private final int lastWanted;
  private final NumberStyle style;
  private List<String> row = List.of();
  private long line;

  private Table(
      Path file, Lines lines, List<String> wanted, List<String> worded, List<String> outputs) {
    this.outputs = outputs;
    this.file = file;
    this.lines = lines;
    this.wanted = wanted;
    header = Header.find(file, lines.peek(Header.REACH), wanted, outputs);
    int[] ofCurves =
        header.curves().values().stream()
            .flatMapToInt(curve -> Arrays.stream(curve.indices()))
            .toArray();
    lastWanted =
        IntStream.concat(
                header.columns().values().stream().mapToInt(at -> at), Arrays.stream(ofCurves))
            .max()
            .orElse(0);
    while (lines.number() <= header.line()) {
      lines.take();
    }
    line = lines.number();
    if (lines.peek(1).stream().anyMatch(Rule::underHeader)) {
      lines.take();
    }
    List<String> sample = new ArrayList<>();
    for (String text : lines.peek(STYLE_SAMPLE)) {
      List<String> cells = header.separator().split(text);
      header.columns().entrySet().stream()
          .filter(column -> column.getValue() < cells.size() && !worded.contains(column.getKey()))
          .forEach(column -> sample.add(cells.get(column.getValue())));
      Arrays.stream(ofCurves)
          .filter(at -> at < cells.size())
          .forEach(at -> sample.add(cells.get(at)));
    }
    style = NumberStyle.of(sample, header.separator());
  }

  /** Opens a table and looks for these columns. Others are ignored. */
  public static Table open(Path file, List<String> wanted) {
    return open(file, wanted, List.of(), List.of());
  }

  /**
   * The same for a table of runs.
   *
   * @param worded the columns that hold words, which say nothing of how numbers are written
   * @param outputs those that may be curves
   */
  static Table open(Path file, List<String> wanted, List<String> worded, List<String> outputs) {
    Lines lines = new Lines(file);
    try {
      return new Table(file, lines, wanted, worded, outputs);
    } catch (RuntimeException e) {
      lines.close();
      throw e;
    }
  }

  public boolean has(String column) {
    return header.columns().containsKey(column);
  }

  /** Refuses a table that lacks one of these columns. */
  public void require(List<String> columns) {
    List<String> missing = columns.stream().filter(name -> !has(name)).toList();
    if (!missing.isEmpty()) {
      throw lacks(String.join(", ", missing.stream().map(Words::quote).toList()));
    }
  }

  /** Refuses a table that has none of these columns, or has misspelt one. */
  public void requireAny(List<String> columns) {
    if (columns.stream().noneMatch(this::has)) {
      throw lacks(String.join(" or ", columns.stream().map(Words::quote).toList()));
    }
    for (String column : columns) {
      header
          .misspelling(column)
          .ifPresent(
              cell -> {
                throw fault(
                    "the column "
                        + Words.quote(cell)
                        + " would be ignored, and "
                        + Words.quote(column)
                        + " is missing; give it that name, or one less like it");
              });
    }
  }

  /** Refuses a column whose heading names another unit than this one. */
  void requireUnit(String column, String unit) {
    String written =
        header.units(column).stream()
            .filter(each -> !each.isEmpty() && !each.equals(unit))
            .findFirst()
            .orElse("");
    if (!unit.isEmpty() && !written.isEmpty()) {
      throw fault(
          Words.quote(column)
              + " is in "
              + written
              + " here but in "
              + unit
              + " in the workflow; convert the column");
    }
  }

  /** Moves to the next row, past blank lines, comments, rules and repeats of the header. */
  public boolean next() {
    for (String text; (text = lines.take()) != null; ) {
      line = lines.number();
      if (isComment(text) || Rule.amongRows(text) || ROW_COUNT.matcher(text).matches()) {
        continue;
      }
      row = header.separator().split(wholeRecord(text));
      if (row.stream().allMatch(String::isEmpty) || row.equals(header.cells())) {
        continue;
      }
      int width = header.cells().size();
      int needed = header.separator() == Separator.SPACES ? width : lastWanted + 1;
      if (row.size() < needed || row.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
        throw fault(
            "this row has "
                + Words.count(row.size(), "cell")
                + " but the header has "
                + width
                + (row.size() > width && header.separator() == Separator.COMMA
                    ? "; with decimal commas, separate the cells by semicolons"
                    : "; give each column one cell, and write NA where there is no value"));
      }
      return true;
    }
    return false;
  }

  /** The cell in this row, or a curve's first that is filled; empty if there is no such column. */
  public String text(String column) {
    CurveColumns curve = header.curves().get(column);
    if (curve != null) {
      return Arrays.stream(curve.indices())
          .mapToObj(row::get)
          .filter(cell -> !cell.isEmpty())
          .findFirst()
          .orElse("");
    }
    Integer at = header.columns().get(column);
    return at == null ? "" : Csv.unguard(row.get(at));
  }

  /** The number in this row; NaN if there is none. */
  public double numberOrNaN(String column) {
    return parse(column, text(column));
  }

  /** The positions of an output that has a column for each; empty if it is no curve here. */
  Optional<double[]> grid(String output) {
    return Optional.ofNullable(header.curves().get(output)).map(CurveColumns::grid);
  }

  /** The numbers in this row at those positions, with NaN where there is none. */
  double[] numbersOrNaN(String output) {
    return Arrays.stream(Objects.requireNonNull(header.curves().get(output)).indices())
        .mapToDouble(at -> parse(header.cells().get(at), row.get(at)))
        .toArray();
  }

  private double parse(String column, String cell) {
    if (style.isAmbiguous(cell)) {
      throw fault(
          column
              + ": "
              + Words.quote(cell)
              + " is ambiguous, as its mark could be decimal or separate thousands; use one decimal mark and no thousands separator");
    }
    return style
        .parse(cell)
        .orElseThrow(() -> fault(column + ": " + Words.quote(cell) + " is not a number"));
  }

  /** The finite number in this row. */
  public double number(String column) {
    double value = numberOrNaN(column);
    if (!Double.isFinite(value)) {
      throw fault(
          column
              + ": expected a finite number, found "
              + (text(column).isEmpty() ? "an empty cell" : Words.quote(text(column))));
    }
    return value;
  }

  /** The number in this row, or NaN whatever else the cell holds. */
  double anyNumber(String column) {
    return style.parse(text(column)).orElse(Double.NaN);
  }

  /** The cells of this row that hold text, in any column. */
  List<String> words() {
    return row.stream().filter(cell -> style.parse(cell).isEmpty()).toList();
  }

  String unit(String column) {
    return header.units(column).stream().findFirst().orElse("");
  }

  /** The headings that name no wanted column. */
  List<String> otherHeadings() {
    List<String> others = new ArrayList<>(header.cells());
    header.columns().values().forEach(at -> others.set(at, ""));
    return others.stream().filter(heading -> !heading.isEmpty()).toList();
  }

  String fileName() {
    return String.valueOf(file.getFileName());
  }

  long line() {
    return line;
  }

  /** An error at the current line. */
  public BadInputException fault(String message) {
    return new BadInputException(file + ":" + line + ": " + message);
  }

  @Override
  public void close() {
    lines.close();
  }

  /** A row can start with # too: a spreadsheet's error does, and so may a label. */
  private boolean isComment(String text) {
    if (!text.stripLeading().startsWith("#")) {
      return false;
    }
    List<String> cells = header.separator().split(text);
    boolean rowLike =
        cells.size() == header.cells().size()
            && (cells.size() == 1
                || header.columns().values().stream()
                    .anyMatch(at -> NumberStyle.looksNumeric(cells.get(at))));
    if (rowLike && cells.get(0).matches("#\\S+") && !header.columns().containsValue(0)) {
      throw fault(
          "this could be a comment or a row; write '# ' before a comment, or quote the cell");
    }
    return !rowLike
        || !cells
            .get(0)
            .matches(cells.size() == 1 ? SPREADSHEET_ERROR : SPREADSHEET_ERROR + "|##+");
  }

  private String wholeRecord(String start) {
    String record = start;
    for (int joined = 0; header.separator().leavesQuoteOpen(record); joined++) {
      String more = lines.take();
      if (more == null || joined > Header.REACH) {
        throw fault("a quotation mark opens here and is never closed");
      }
      record = record + "\n" + more;
    }
    return record;
  }

  private BadInputException lacks(String names) {
    for (int passed = 0; passed < SEARCHED; passed += Header.REACH) {
      List<String> further = lines.peek(Header.REACH);
      if (further.stream().anyMatch(text -> !text.isBlank())) {
        Header late = Header.find(file, further, wanted, outputs);
        if (late.columns().size() > header.columns().size()) {
          line = lines.number() + late.line() + 1;
          return fault("this line looks like the header, but " + Header.TOO_FAR);
        }
      }
      further.forEach(text -> lines.take());
    }
    return fault(
        "no column is named "
            + names
            + "; the header reads "
            + Words.quote(String.join(" | ", header.cells())));
  }
}
