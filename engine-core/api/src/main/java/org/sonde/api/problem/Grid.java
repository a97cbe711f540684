package org.sonde.api.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.Either;
import org.sonde.api.Option;

/**
 * What a workflow says of a curve's positions.
 *
 * @param along what they are, to label an axis; empty if it does not say
 * @param written the option {@code grid}; without it, the positions are those of the first run
 */
public record Grid(String along, Optional<Either<List<Double>, Spacing>> written) {
  /** The description of the option {@code grid}. */
  public static final String OPTION =
      "The positions at which a curve is kept: a list, or a range with its points. By default those of the first run.";

  /** How positions are spread over a range. */
  public enum Scale {
    LINEAR,
    LOG
  }

  /** Evenly spread positions. */
  public record Spacing(
      @Option("The first and the last position.") List<Double> range,
      @Option(value = "How many there are.", min = 2, max = Curve.LONGEST) int points,
      @Option("Whether they or their logarithms are evenly spread; linear by default.")
          Optional<Scale> scale) {

    private double[] positions() {
      boolean log = scale.equals(Optional.of(Scale.LOG));
      if (range.size() != 2 || (log && range.get(0) <= 0)) {
        throw new IllegalArgumentException("a range is two numbers, above 0 on a log scale");
      }
      double first = range.get(0);
      double last = range.get(1);
      return IntStream.range(0, points)
          .mapToDouble(
              i ->
                  i == points - 1
                      ? last
                      : log
                          ? first * StrictMath.pow(last / first, i / (points - 1.0))
                          : (first * (points - 1 - i) + last * i) / (points - 1))
          .toArray();
    }
  }

  /**
   * The positions that the workflow gives.
   *
   * @throws IllegalArgumentException if they make no grid, with the reason for the user
   */
  public Optional<double[]> positions() {
    return written.map(
        form -> {
          double[] grid =
              form.second()
                  .map(Spacing::positions)
                  .orElseGet(
                      () -> form.first().orElseThrow().stream().mapToDouble(x -> x).toArray());
          if (grid.length < 2
              || grid.length > Curve.LONGEST
              || !IntStream.range(1, grid.length).allMatch(i -> grid[i] > grid[i - 1])) {
            throw new IllegalArgumentException(
                "a grid has from 2 to " + Curve.LONGEST + " positions, each above the last");
          }
          return grid;
        });
  }
}
