package org.sonde.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Run;

/**
 * The finite values of one output, in the order they became known. Nobody changes the arrays.
 *
 * @param curves if the output is a curve, one for each value, which is then its mean; otherwise
 *     none. A surrogate fits only numbers. Curves that come with them hold further samples of the
 *     same process, from which it may also learn its parameters.
 */
public record Observations(
    String output, double[][] points, int[] levels, double[] values, List<Curve> curves) {

  /** Of an output that is a number. */
  public Observations(String output, double[][] points, int[] levels, double[] values) {
    this(output, points, levels, values, List.of());
  }

  public Observations {
    if (points.length != values.length || levels.length != values.length) {
      throw new IllegalArgumentException("points, levels and values must be equally many");
    }
  }

  /** No values at all, which a {@link Joint} surrogate answers with its prior. */
  public static Observations none(String output) {
    return new Observations(output, new double[0][], new int[0], new double[0]);
  }

  /** From those of the runs that gave the output, in their order. */
  public static Observations of(String output, List<Run> runs) {
    List<Run> known = runs.stream().filter(run -> run.outputs().containsKey(output)).toList();
    return new Observations(
        output,
        known.stream().map(run -> run.site().point()).toArray(double[][]::new),
        known.stream().mapToInt(run -> run.site().level()).toArray(),
        known.stream().mapToDouble(run -> run.value(output)).toArray(),
        known.stream().flatMap(run -> run.curve(output).stream()).toList());
  }

  public int size() {
    return values.length;
  }

  /** The observations whose index passes the test. */
  public Observations where(IntPredicate keep) {
    int[] kept = IntStream.range(0, size()).filter(keep).toArray();
    return new Observations(
        output,
        Arrays.stream(kept).mapToObj(i -> points[i]).toArray(double[][]::new),
        Arrays.stream(kept).map(i -> levels[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(),
        curves.isEmpty() ? curves : Arrays.stream(kept).mapToObj(curves::get).toList());
  }

  public Observations atLevel(int level) {
    return where(i -> levels[i] == level);
  }

  public Observations followedBy(Observations more) {
    return new Observations(
        output,
        Stream.concat(Arrays.stream(points), Arrays.stream(more.points)).toArray(double[][]::new),
        IntStream.concat(Arrays.stream(levels), Arrays.stream(more.levels)).toArray(),
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(more.values)).toArray(),
        Stream.concat(curves.stream(), more.curves.stream()).toList());
  }
}
