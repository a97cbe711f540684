package org.sonde.engine.domain;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;
import org.sonde.numerics.Normal;

/** The domain of a workflow. */
public final class InputSpace implements Domain {
  /** Far above the rounding error of a scaled point, and far below any distance that matters. */
  private static final double EDGE = 1e-12;

  private final List<Variable> variables;
  private final List<Input> inputs;
  private final InputAxis[] axes;
  private final Region region;
  private final Copula copula;
  private final LinearRegion linear;

  private final Spreader spreader;

  /** A domain whose region is where all the conditions, on values in the user's units, hold. */
  public InputSpace(List<Input> inputs, List<Predicate<double[]>> region) {
    this(
        inputs.stream().map(Variable::of).toList(),
        new Region(region, List.of()),
        Copula.INDEPENDENT);
  }

  /**
   * Any domain.
   *
   * @throws BadInputException if the region's equalities contradict each other
   */
  public InputSpace(List<Variable> variables, Region region, Copula copula) {
    this.variables = List.copyOf(variables);
    this.inputs = variables.stream().map(Variable::input).toList();
    this.axes = variables.stream().map(Variable::axis).toArray(InputAxis[]::new);
    this.region = region;
    this.copula = copula;
    this.linear =
        new LinearRegion(
            region.linear(), axes, variables.stream().map(Variable::precision).toList());
    this.spreader = new Spreader(linear, axes, copula);
  }

  private InputSpace(InputSpace wider, Region region) {
    this.variables = wider.variables;
    this.inputs = wider.inputs;
    this.axes = wider.axes;
    this.region = region;
    this.copula = wider.copula;
    this.linear = wider.linear;
    this.spreader = wider.spreader;
  }

  /** This domain, with each input taking only the values that its precision keeps. */
  public InputSpace rounded(List<Precision> coarser) {
    return new InputSpace(
        IntStream.range(0, axes.length).mapToObj(k -> variable(k).with(coarser.get(k))).toList(),
        region,
        copula);
  }

  /** One input of a domain, which only the engine implements. */
  public static Variable variable(Domain domain, int input) {
    return ((InputSpace) domain).variable(input);
  }

  public Variable variable(int input) {
    return variables.get(input);
  }

  /** Values in the user's units, each rounded to its input's precision. */
  public double[] round(double[] values) {
    return each(k -> precision(k).round(values[k]));
  }

  public Precision precision(int input) {
    return variables.get(input).precision();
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
    return axes[input].searched();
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
    return snap(point, input -> false);
  }

  @Override
  public double[] snap(double[] point, IntPredicate held) {
    return hasEqualities() ? linear.snap(snapEach(point), held) : snapEach(point);
  }

  /** Each input on its own, whatever the equalities. */
  double[] snapEach(double[] point) {
    return each(k -> axes[k].snap(point[k], precision(k)));
  }

  @Override
  public double[] project(double[] point) {
    return linear.project(point);
  }

  @Override
  public double[] fromUnitCube(double[] unit) {
    double[] alone = each(k -> clipped(k, axes[k].quantile(unit[k])));
    if (independent()) {
      return alone;
    }
    double[] together = fromNormal(each(k -> axes[k].toScore(alone[k])));
    return each(k -> copula.ties(k) ? clipped(k, together[k]) : alone[k]);
  }

  @Override
  public double[] toUnitCube(double[] point) {
    double[] normal = independent() ? point : toNormal(point);
    return each(k -> copula.ties(k) ? Normal.cdf(normal[k]) : axes[k].cumulative(point[k]));
  }

  private double clipped(int input, double scaled) {
    return Math.max(-reach(input), Math.min(reach(input), scaled));
  }

  @Override
  public double[] fromNormal(double[] normal) {
    double[] scores = copula.correlate(normal);
    return each(k -> axes[k].fromScore(scores[k]));
  }

  @Override
  public double[] toNormal(double[] point) {
    return copula.decorrelate(each(k -> axes[k].toScore(point[k])));
  }

  @Override
  public boolean independent() {
    return copula.independent();
  }

  @Override
  public boolean hasRegion() {
    return !region.everywhere();
  }

  @Override
  public boolean hasEqualities() {
    return linear.hasEqualities();
  }

  @Override
  public boolean contains(double[] point) {
    if (!hasRegion()) {
      return true;
    }
    double[] values = toUser(point);
    return linear.onEqualities(values) && region.passes(values);
  }

  @Override
  public boolean admits(double[] point) {
    if (!IntStream.range(0, point.length).allMatch(k -> axes[k].spans(point[k]))) {
      return false;
    }
    // Scaling can move a run on the region's edge to just beyond it, and optima often lie there.
    return !hasRegion()
        || holds(unrounded(point, 0, 0))
        || IntStream.range(0, point.length)
            .anyMatch(k -> holds(unrounded(point, k, EDGE)) || holds(unrounded(point, k, -EDGE)));
  }

  private double[] unrounded(double[] point, int moved, double step) {
    return each(k -> axes[k].unrounded(point[k] + (k == moved ? step : 0)));
  }

  private boolean holds(double[] values) {
    return linear.nearEqualities(values) && region.passes(values);
  }

  @Override
  public double[][] spread(int count, RandomGenerator random) {
    return spreader.spread(this, count, random);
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
            .filter(point -> contains(point) && Arrays.equals(point, snap(point)))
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
    return new InputSpace(this, region.and(values -> test.test(toScaled(values))));
  }
}
