package org.sonde.api;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/** A service that reads numbers as simulators print them. */
public interface Readings {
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
}
