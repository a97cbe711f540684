package org.sonde.engine.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;
import org.sonde.numerics.ScrambledSobol;

/** The domain of a workflow. */
public final class InputSpace implements Domain {
  /** A region must hold at least about one point in this many. */
  private static final long TRIES_PER_POINT = 10_000;

  private static final long LEAST_TRIES = 200_000;

  /** Far above the rounding error of a scaled point, and far below any distance that matters. */
  private static final double EDGE = 1e-12;

  /** An input with tails is searched this many standard deviations each way. */
  private static final double SEARCHED_DEVIATIONS = 6;

  private final List<Input> inputs;
  private final InputAxis[] axes;
  private final List<Precision> precisions;
  private final List<Predicate<double[]>> region;

  /** A domain whose region is where all the conditions, on values in the user's units, hold. */
  public InputSpace(List<Input> inputs, List<Predicate<double[]>> region) {
    this(inputs, Collections.nCopies(inputs.size(), Precision.EXACT), region);
  }

  private InputSpace(
      List<Input> inputs, List<Precision> precisions, List<Predicate<double[]>> region) {
    this.inputs = List.copyOf(inputs);
    this.axes = inputs.stream().map(InputAxis::of).toArray(InputAxis[]::new);
    this.precisions = List.copyOf(precisions);
    this.region = List.copyOf(region);
  }

  /** This domain, with each input taking only the values that its precision keeps. */
  public InputSpace rounded(List<Precision> coarser) {
    return new InputSpace(inputs, coarser, region);
  }

  /** Values in the user's units, each rounded to its input's precision. */
  public double[] round(double[] values) {
    return each(k -> precision(k).round(values[k]));
  }

  public Precision precision(int input) {
    return precisions.get(input);
  }

  /** Whether values in the user's units lie within every input's range. */
  public static boolean inRanges(Domain domain, double[] values) {
    return IntStream.range(0, values.length).allMatch(k -> domain.axis(k).inRange(values[k]));
  }

  /** Values in the inputs' order, by name. */
  public static Map<String, Double> byName(Domain domain, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    domain.inputs().forEach(input -> named.put(input.name(), values[named.size()]));
    return Collections.unmodifiableMap(named);
  }

  @Override
  public List<Input> inputs() {
    return inputs;
  }

  @Override
  public Axis axis(int input) {
    return axes[input];
  }

  @Override
  public double[] lower() {
    return each(k -> -reach(k));
  }

  @Override
  public double[] upper() {
    return each(k -> reach(k));
  }

  private double reach(int input) {
    return axes[input].reach(SEARCHED_DEVIATIONS);
  }

  @Override
  public double unitsPerScaled(int input) {
    return axes[input].unitsPerScaled();
  }

  @Override
  public double[] toScaled(double[] values) {
    return each(k -> axes[k].toScaled(values[k]));
  }

  @Override
  public double[] toUser(double[] point) {
    return each(k -> axes[k].toUser(point[k], precision(k)));
  }

  @Override
  public double[] snap(double[] point) {
    return each(k -> axes[k].snap(point[k], precision(k)));
  }

  @Override
  public double[] fromUnitCube(double[] unit) {
    return each(k -> Math.max(-reach(k), Math.min(reach(k), axes[k].quantile(unit[k]))));
  }

  @Override
  public double[] fromNormal(double[] normal) {
    return each(k -> axes[k].fromScore(normal[k]));
  }

  @Override
  public double[] toNormal(double[] point) {
    return each(k -> axes[k].toScore(point[k]));
  }

  @Override
  public boolean hasRegion() {
    return !region.isEmpty();
  }

  @Override
  public boolean contains(double[] point) {
    return region.isEmpty() || holds(toUser(point));
  }

  @Override
  public boolean admits(double[] point) {
    if (!IntStream.range(0, point.length).allMatch(k -> axes[k].spans(point[k]))) {
      return false;
    }
    // Scaling can move a run on the region's edge to just beyond it, and optima often lie there.
    return region.isEmpty()
        || holds(unrounded(point, 0, 0))
        || IntStream.range(0, point.length)
            .anyMatch(k -> holds(unrounded(point, k, EDGE)) || holds(unrounded(point, k, -EDGE)));
  }

  private double[] unrounded(double[] point, int moved, double step) {
    return each(k -> axes[k].unrounded(point[k] + (k == moved ? step : 0)));
  }

  private boolean holds(double[] values) {
    for (Predicate<double[]> condition : region) {
      if (!condition.test(values)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double[][] spread(int count, RandomGenerator random) {
    ScrambledSobol sobol = new ScrambledSobol(dimension(), random);
    double[][] points = new double[count][];
    int found = 0;
    for (long tries = 0; found < count; tries++) {
      if (tries > LEAST_TRIES + TRIES_PER_POINT * found) {
        throw new BadInputException(
            "the region holds "
                + found
                + " of "
                + tries
                + " points tried; loosen it, or narrow the inputs' ranges around it");
      }
      double[] point = snap(fromUnitCube(sobol.next()));
      if (contains(point)) {
        points[found++] = point;
      }
    }
    return points;
  }

  @Override
  public Optional<double[][]> enumerate(int limit) {
    double size = Arrays.stream(axes).mapToDouble(InputAxis::count).reduce(1, (a, b) -> a * b);
    if (size > limit) {
      return Optional.empty();
    }
    double[][] grids = Arrays.stream(axes).map(axis -> axis.grid(limit)).toArray(double[][]::new);
    return Optional.of(
        IntStream.range(0, (int) size)
            .mapToObj(index -> latticePoint(grids, index))
            .filter(point -> Arrays.equals(point, snap(point)) && contains(point))
            .toArray(double[][]::new));
  }

  private static double[] latticePoint(double[][] grids, int index) {
    double[] point = new double[grids.length];
    int rest = index;
    for (int k = point.length - 1; k >= 0; k--) {
      point[k] = grids[k][rest % grids[k].length];
      rest /= grids[k].length;
    }
    return point;
  }

  private double[] each(IntToDoubleFunction coordinate) {
    double[] point = new double[axes.length];
    Arrays.setAll(point, coordinate);
    return point;
  }

  @Override
  public Domain where(Predicate<double[]> test) {
    List<Predicate<double[]>> narrower = new ArrayList<>(region);
    narrower.add(values -> test.test(toScaled(values)));
    return new InputSpace(inputs, precisions, narrower);
  }
}
