package org.sonde.tsunami;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.sonde.api.BadInputException;
import org.sonde.api.Readings;

/** Reads an ESRI ASCII grid: a header of names and numbers, then the rows from north to south. */
final class EsriAscii {
  private static final int MOST_CELLS = 25_000_000;
  private static final List<String> KEYS =
      List.of(
          "ncols",
          "nrows",
          "xllcorner",
          "yllcorner",
          "xllcenter",
          "yllcenter",
          "cellsize",
          "nodata_value");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eEdD][-+]?\\d+)?");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private final Path file;
  private final BufferedReader text;
  private final Map<String, Double> header = new HashMap<>();
  private StringTokenizer words = new StringTokenizer("");
  private int line;

  private EsriAscii(Path file, BufferedReader text) {
    this.file = file;
    this.text = text;
  }

  /**
   * Reads a file. Cells with no data are land.
   *
   * @param kmPerUnit the length of the unit of its coordinates
   * @param sign 1 if its values are depths, and -1 if they are elevations
   */
  static DepthGrid read(Readings readings, Path file, double kmPerUnit, double sign) {
    try (BufferedReader text = readings.text(file)) {
      return new EsriAscii(file, text).grid(kmPerUnit, sign);
    } catch (IOException fault) {
      throw new BadInputException(file + ": cannot be read: " + fault.getMessage(), fault);
    }
  }

  private DepthGrid grid(double kmPerUnit, double sign) throws IOException {
    String word = next();
    for (; KEYS.contains(word); word = next()) {
      if (header.put(word, number(next())) != null) {
        throw fault("the header has " + word + " twice; keep one");
      }
    }
    double[][] rows = allocate();
    double cell = entry("cellsize");
    Place first = new Place(kmPerUnit * centre("x", cell), kmPerUnit * centre("y", cell));
    double missing = header.getOrDefault("nodata_value", -9999.0);
    String shape = "the " + rows.length + " rows of " + rows[0].length + " values in its header";
    for (int row = rows.length - 1; row >= 0; row--) {
      for (int column = 0; column < rows[row].length; column++, word = next()) {
        if (word.isEmpty()) {
          throw fault("the file ends before " + shape + "; export it again");
        }
        double value = number(word);
        rows[row][column] = value == missing || Double.isNaN(value) ? 0 : sign * value;
      }
    }
    if (!word.isEmpty()) {
      throw fault("the file goes on after " + shape + "; correct nrows or ncols");
    }
    return new DepthGrid(rows, first, kmPerUnit * cell);
  }

  private double[][] allocate() {
    double columns = entry("ncols");
    double rows = entry("nrows");
    if (!(columns >= 1
        && rows >= 1
        && columns % 1 == 0
        && rows % 1 == 0
        && entry("cellsize") > 0)) {
      throw fault("ncols and nrows must be whole numbers above 0, and cellsize above 0");
    }
    if (columns * rows > MOST_CELLS) {
      throw fault("a grid has at most " + MOST_CELLS + " cells; crop or coarsen it");
    }
    return new double[(int) rows][(int) columns];
  }

  private double centre(String axis, double cell) {
    return header.containsKey(axis + "llcenter")
        ? entry(axis + "llcenter")
        : entry(axis + "llcorner") + cell / 2;
  }

  private double entry(String key) {
    double value = header.getOrDefault(key, Double.NaN);
    if (Double.isNaN(value)) {
      throw fault(
          "the header has no "
              + key
              + "; an ESRI ASCII grid starts with ncols, nrows, xllcorner, yllcorner and cellsize");
    }
    return value;
  }

  private double number(String word) {
    if (word.equals("nan")) {
      return Double.NaN;
    }
    if (THOUSANDS.matcher(word).matches()) {
      throw fault(
          "the comma in '" + word + "' could mark decimals or thousands; use a point or nothing");
    }
    double value =
        NUMBER.matcher(word).matches()
            ? Double.parseDouble(word.replace(',', '.').replace('d', 'e'))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      String start = word.substring(0, Math.min(word.length(), 40));
      throw fault("'" + start + "' is not a number; write numbers with spaces between them");
    }
    return value;
  }

  /** The next word in lower case; empty at the end of the file. */
  private String next() throws IOException {
    while (!words.hasMoreTokens()) {
      String more = text.readLine();
      if (more == null) {
        return "";
      }
      line++;
      words = new StringTokenizer(more.toLowerCase(Locale.ROOT), " \t\f\u00a0\u001a");
    }
    return words.nextToken();
  }

  private BadInputException fault(String message) {
    return new BadInputException(file + ":" + Math.max(1, line) + ": " + message);
  }
}
