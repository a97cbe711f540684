package org.sonde.api;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/**
 * A service that reads users' files and simulators' output, in whatever encoding and dialect they
 * were saved. Only the engine implements it.
 */
public interface Readings {
  /**
   * Opens a text file, decoded and without its byte-order mark. The caller closes it.
   *
   * @throws BadInputException if the file cannot be opened
   */
  BufferedReader text(Path file);

  /**
   * Reads a table of finished runs: every input, at least one output, and optionally {@code
   * _level}, which defaults to the top level. A spreadsheet's summary rows are left out, and so are
   * rows marked as excluded.
   *
   * @throws BadInputException if the file is missing, malformed or ambiguous
   */
  List<Run> runs(Path file, Problem problem);

  /**
   * The same, with a sentence for the user about each row that was skipped as a summary of the
   * others, or may be one. Pass those to {@link Setup#warn}.
   */
  default List<Run> runs(Path file, Problem problem, Consumer<String> warnings) {
    return runs(file, problem);
  }

  /**
   * The number in a text, Fortran's {@code 2.5D+03} and {@code 4.2-107} included. It is NaN for a
   * mark of no value, such as {@code nan} or {@code ********}, and empty for anything else.
   */
  OptionalDouble number(String text);

  /**
   * Passes on one column of a table of any size, row by row, with NaN where it has no value.
   *
   * @param column its position from 1, or its name in the header
   * @throws BadInputException if the file is missing, malformed or lacks the column
   */
  void column(Path file, Either<Integer, String> column, DoubleConsumer values);

  /**
   * The same where no row may be missed, as in a curve. Without a header, a garbled line among the
   * rows is then one of them, and not text to pass over.
   */
  default void wholeColumn(Path file, Either<Integer, String> column, DoubleConsumer values) {
    column(file, column, values);
  }

  /** The current row of a table. A column that the table lacks reads as empty cells. */
  interface Row {
    boolean has(String column);

    String text(String column);

    /**
     * The cell's number, or NaN if it has no value.
     *
     * @throws BadInputException if it holds anything else
     */
    double number(String column);

    /** The unit in brackets after the column's heading; empty if there is none. */
    String unit(String column);

    /** An error that names the file and this row. */
    BadInputException fault(String message);
  }

  /**
   * Passes on each row of a table, and returns the headings of the columns that were not asked for.
   *
   * @param columns all that are read, among them those that are required
   * @throws BadInputException if the file is missing or malformed, or lacks or misspells a column
   */
  default List<String> rows(
      Path file, List<String> required, List<String> columns, Consumer<Row> rows) {
    throw new UnsupportedOperationException("only the engine implements Readings");
  }
}
