package org.sonde.engine.table;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.Readings;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;

/** The readers of text and tables, as extensions see them. */
public final class FileReadings implements Readings {
  @Override
  public List<Run> runs(Path file, Problem problem) {
    return runs(file, problem, warning -> {});
  }

  @Override
  public List<Run> runs(Path file, Problem problem, Consumer<String> warnings) {
    Imported table = Imported.from(file, problem);
    if (!table.misfits().isEmpty()) {
      throw new BadInputException(table.misfits().get(0));
    }
    table.warnings().forEach(warnings);
    return table.runs().stream().filter(run -> !run.excluded()).toList();
  }

  @Override
  public BufferedReader text(Path file) {
    return TextFiles.open(file);
  }

  @Override
  public OptionalDouble number(String text) {
    return Numbers.printed(text.strip());
  }

  @Override
  public void column(Path file, Either<Integer, String> column, DoubleConsumer values) {
    column.first().ifPresent(position -> byPosition(file, position, false, values));
    column.second().ifPresent(name -> byName(file, name, values));
  }

  @Override
  public void wholeColumn(Path file, Either<Integer, String> column, DoubleConsumer values) {
    column.first().ifPresent(position -> byPosition(file, position, true, values));
    column.second().ifPresent(name -> byName(file, name, values));
  }

  @Override
  public List<String> rows(
      Path file, List<String> required, List<String> columns, Consumer<Row> rows) {
    try (Table table = Table.open(file, columns)) {
      table.require(required);
      table.requireAny(columns);
      Row row = new TableRow(table);
      while (table.next()) {
        rows.accept(row);
      }
      return table.otherHeadings();
    }
  }

  private record TableRow(Table table) implements Row {
    @Override
    public boolean has(String column) {
      return table.has(column);
    }

    @Override
    public String text(String column) {
      return table.text(column);
    }

    @Override
    public double number(String column) {
      return table.numberOrNaN(column);
    }

    @Override
    public String unit(String column) {
      return table.unit(column);
    }

    @Override
    public BadInputException fault(String message) {
      return table.fault(message);
    }
  }

  private static void byName(Path file, String name, DoubleConsumer values) {
    try (Table table = Table.open(file, List.of(name))) {
      table.require(List.of(name));
      while (table.next()) {
        values.accept(table.numberOrNaN(name));
      }
    }
  }

  /** With no header to go by, the rows are the lines that start with a number. */
  private static void byPosition(Path file, int position, boolean whole, DoubleConsumer values) {
    int width = 0;
    List<String> skipped = List.of();
    try (Lines lines = new Lines(file)) {
      for (String line; (line = lines.take()) != null; ) {
        Separator separator =
            line.contains(";")
                ? Separator.SEMICOLON
                : line.contains(",") ? Separator.COMMA : Separator.SPACES;
        List<String> cells = separator.split(line);
        // Where words alone make a row, a bar counts as a cell, as workflows may rely on.
        if (line.contains("|") && !startsRow(cells)) {
          List<String> barred = Separator.BAR.split(line.strip().replaceAll("^\\||\\|$", ""));
          cells = startsRow(barred) ? barred : cells;
        }
        boolean garbled =
            whole
                && width > 0
                && cells.size() == width
                && !cells.get(0).isEmpty()
                && NumberStyle.POINT.parse(cells.get(0)).isPresent();
        if (cells.isEmpty() || !(garbled || startsRow(cells))) {
          if (separator == Separator.COMMA && startsRow(Separator.SPACES.split(line))) {
            throw new BadInputException(
                file
                    + ":"
                    + lines.number()
                    + ": its commas could be decimal or separate cells; print decimal points");
          }
          skipped = cells;
          continue;
        } else if (whole && width == 0 && skipped.size() == cells.size() && nearlyRow(skipped)) {
          throw new BadInputException(
              file
                  + ":"
                  + (lines.number() - 1)
                  + ": this line is neither a header nor a row of numbers");
        }
        width = cells.size();
        String cell = position <= cells.size() ? cells.get(position - 1) : "nothing";
        values.accept(
            NumberStyle.POINT
                .parse(cell)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            file
                                + ":"
                                + lines.number()
                                + ": column "
                                + position
                                + " holds "
                                + Words.quote(cell)
                                + ", not a number")));
      }
    }
  }

  private static boolean nearlyRow(List<String> cells) {
    return cells.stream().anyMatch(NumberStyle::looksNumeric)
        && cells.stream()
            .allMatch(
                cell ->
                    cell.chars().anyMatch(Character::isDigit)
                        || NumberStyle.POINT.parse(cell).isPresent());
  }

  private static boolean startsRow(List<String> cells) {
    return NumberStyle.looksNumeric(cells.get(0))
        && 2 * cells.stream().filter(cell -> NumberStyle.POINT.parse(cell).isPresent()).count()
            > cells.size();
  }
}
