package org.sonde.api.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one output along a time, a frequency or an index. It is straight between them, and
 * has no value beyond its ends. Nobody changes the arrays. Whatever is wrong with one is an {@link
 * IllegalArgumentException}, whose message is a clause for the user.
 *
 * @param grid at least two rising positions
 * @param values a finite one for each
 */
public record Curve(double[] grid, double[] values) {
  /** The most values that a study keeps of one curve. */
  public static final int LONGEST = 20_000;

  private static final int LEAST_DIGITS = 6;

  /** Positions that were printed with six digits agree to this share of their size. */
  private static final double PRINTED = 1e-5;

  /** A solver's last step may miss its end by this share of the grid's. */
  private static final double SLIVER = 1e-3;

  public Curve {
    if (grid.length != values.length) {
      throw new IllegalArgumentException(
          "it has " + values.length + " values for " + grid.length + " positions");
    } else if (grid.length < 2) {
      throw new IllegalArgumentException(
          grid.length == 0 ? "it is empty" : "it has only one value");
    }
    for (int i = 0; i < grid.length; i++) {
      if (!Double.isFinite(grid[i])) {
        throw new IllegalArgumentException("its value number " + (i + 1) + " has no position");
      } else if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException("it has no finite value at " + text(grid[i]));
      } else if (i > 0 && grid[i] <= grid[i - 1]) {
        throw new IllegalArgumentException(
            grid[i] == grid[i - 1]
                ? "it has two values at " + text(grid[i])
                : "it is not sorted: " + text(grid[i]) + " is beside " + text(grid[i - 1]));
      }
    }
  }

  /** From rows that rise or fall throughout. A row that only repeats the last is dropped. */
  public static Curve ofRows(double[] positions, double[] values) {
    int count = positions.length;
    if (count != values.length || count == 0) {
      return new Curve(positions, values);
    }
    boolean falling = positions[count - 1] < positions[0];
    int[] rows =
        IntStream.range(0, count)
            .map(i -> falling ? count - 1 - i : i)
            .filter(i -> i == 0 || positions[i] != positions[i - 1] || values[i] != values[i - 1])
            .toArray();
    return new Curve(
        Arrays.stream(rows).mapToDouble(i -> positions[i]).toArray(),
        Arrays.stream(rows).mapToDouble(i -> values[i]).toArray());
  }

  /** At the positions 1, 2, 3 and so on. */
  public static Curve numbered(double[] values) {
    return new Curve(IntStream.rangeClosed(1, values.length).asDoubleStream().toArray(), values);
  }

  /** The names of its columns in a table, with six digits or as many as tell them apart. */
  public static List<String> columns(String output, double[] grid) {
    for (int digits = LEAST_DIGITS; ; digits++) {
      int shown = digits;
      List<String> names =
          Arrays.stream(grid).mapToObj(at -> output + "[" + text(at, shown) + "]").toList();
      if (digits > 16 || names.stream().distinct().count() == grid.length) {
        return names;
      }
    }
  }

  /** The entries by which a simulator gives it among its outputs, such as {@code gain[100.0]}. */
  public Map<String, Double> entries(String output) {
    Map<String, Double> entries = new LinkedHashMap<>();
    for (int i = 0; i < grid.length; i++) {
      entries.put(entry(output, grid[i]), values[i]);
    }
    return entries;
  }

  /** The name of one of the {@link #entries}. */
  public static String entry(String output, double position) {
    return output + "[" + position + "]";
  }

  /** The plain mean of the values, whatever their spacing. */
  public double mean() {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** Whether the position lies between its ends, or misses one only by rounding. */
  public boolean covers(double position) {
    int last = grid.length - 1;
    return position >= grid[0] - slack(grid, 0) && position <= grid[last] + slack(grid, last);
  }

  /** The value at a position that it {@link #covers}. */
  public double at(double position) {
    if (!covers(position)) {
      throw new IllegalArgumentException(extent() + ", and so has no value at " + text(position));
    }
    return interpolated(position);
  }

  /** The same curve on another grid, which it must span. */
  public Curve on(double[] other) {
    int last = other.length - 1;
    if (other.length == grid.length
        && IntStream.rangeClosed(0, last)
            .allMatch(i -> Math.abs(other[i] - grid[i]) <= slack(other, i))) {
      return new Curve(other, values);
    } else if (!spans(other)) {
      throw new IllegalArgumentException(
          "it is short: %s, and its grid from %s to %s"
              .formatted(extent(), text(other[0]), text(other[last])));
    }
    return new Curve(other, Arrays.stream(other).map(this::interpolated).toArray());
  }

  /** Whether it reaches both ends of another grid, or misses one only by rounding. */
  public boolean spans(double[] other) {
    int last = other.length - 1;
    return grid[0] <= other[0] + slack(other, 0)
        && grid[grid.length - 1] >= other[last] - slack(other, last);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Curve curve
        && Arrays.equals(grid, curve.grid)
        && Arrays.equals(values, curve.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return grid.length + " values from " + text(grid[0]) + " to " + text(grid[grid.length - 1]);
  }

  private String extent() {
    return "it goes from " + text(grid[0]) + " to " + text(grid[grid.length - 1]);
  }

  private double interpolated(double position) {
    int found = Arrays.binarySearch(grid, position);
    int above = -found - 1;
    if (found >= 0 || above == 0 || above == grid.length) {
      return values[found >= 0 ? found : Math.min(above, grid.length - 1)];
    }
    double share = (position - grid[above - 1]) / (grid[above] - grid[above - 1]);
    return values[above - 1] + share * (values[above] - values[above - 1]);
  }

  /** How far a position may be from one of a grid's, and still stand for it. */
  private static double slack(double[] grid, int index) {
    double step = index == 0 ? grid[1] - grid[0] : grid[index] - grid[index - 1];
    return Math.max(SLIVER * step, Math.min(PRINTED * Math.abs(grid[index]), step / 2));
  }

  private static String text(double position) {
    return Double.isFinite(position) ? text(position, 12) : Double.toString(position);
  }

  private static String text(double position, int digits) {
    BigDecimal rounded =
        BigDecimal.valueOf(position).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = position == 0 || (Math.abs(position) >= 1e-6 && Math.abs(position) < 1e15);
    return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
  }
}
