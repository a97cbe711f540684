package org.sonde.engine.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A statistic of some rows that another row equals in every cell, to the digits that it shows.
 *
 * @param chance roughly the probability that a run would agree so well by accident
 * @param central whether its inputs lie midway between the others', as a design's centre point does
 */
record Resemblance(Statistic statistic, double chance, boolean central) {
  private static final double ROUNDING = 1e-12;

  /** From here on a spreadsheet shows numbers with an exponent, so trailing zeros are no digits. */
  private static final double LARGE = 1e5;

  /**
   * The first statistic that fits.
   *
   * @param row the inputs and then the outputs, with NaN where a cell has no number
   */
  static Optional<Resemblance> of(double[] row, List<double[]> others, int inputs) {
    int[] filled = IntStream.range(0, row.length).filter(k -> Double.isFinite(row[k])).toArray();
    double[][] columns = new double[row.length][];
    for (int k : filled) {
      columns[k] =
          others.stream()
              .mapToDouble(other -> other[k])
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      if (columns[k].length < 2) {
        return Optional.empty();
      }
    }
    for (Statistic statistic : filled.length == 0 ? new Statistic[0] : Statistic.values()) {
      if (Arrays.stream(filled)
          .allMatch(
              k ->
                  Math.abs(statistic.of(columns[k]) - row[k])
                      <= tolerance(row[k], columns[k], statistic))) {
        double chance = 1;
        boolean central = true;
        for (int k : filled) {
          double least = columns[k][0];
          double most = columns[k][columns[k].length - 1];
          double tolerance = tolerance(row[k], columns[k], statistic);
          chance *= Math.min(1, 2 * tolerance / (most - least));
          central &= k >= inputs || Math.abs((least + most) / 2 - row[k]) <= tolerance;
        }
        return Optional.of(new Resemblance(statistic, chance, central));
      }
    }
    return Optional.empty();
  }

  /** The cell was rounded, and perhaps worked out from more digits than the column shows. */
  private static double tolerance(double cell, double[] column, Statistic statistic) {
    int n = column.length;
    double shown =
        IntStream.of(0, n / 3, n / 2, 2 * n / 3, n - 1)
            .mapToDouble(i -> halfUnit(column[i]))
            .min()
            .orElseThrow();
    double hidden = shown >= 0.5 ? 0 : shown * (statistic == Statistic.SUM ? 2 * Math.sqrt(n) : 1);
    // Where the column has decimals, a round number has only lost its trailing zeros.
    double own =
        cell == Math.rint(cell) && Math.abs(cell) < 10 && shown < 0.5 ? shown : halfUnit(cell);
    return own + hidden + ROUNDING * Math.max(Math.abs(column[0]), Math.abs(column[n - 1]));
  }

  private static double halfUnit(double value) {
    int decimals = BigDecimal.valueOf(value).stripTrailingZeros().scale();
    return 0.5 * Math.pow(10, -(Math.abs(value) < LARGE ? Math.max(0, decimals) : decimals));
  }
}
