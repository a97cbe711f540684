package org.sonde.api.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The inputs, their probability measure and the region. Methods see only scaled points: a range
 * becomes [-1, 1], after the logarithm if it has one, and a normal input is standardised. An
 * integer range is first widened by half a step at each end, so that the end values get their fair
 * share. Choices and listed values get equal cells of [-1, 1], and any other distribution becomes
 * its normal score. Only the engine implements it.
 */
public interface Domain {
  /**
   * The inputs. One that is neither a range nor normal shows as the nearest such with the same
   * measure, and only its {@link #axis} describes it fully.
   */
  List<Input> inputs();

  default int dimension() {
    return inputs().size();
  }

  /** What there is to know of one input. */
  default Axis axis(int input) {
    throw new UnsupportedOperationException("only the engine implements Domain");
  }

  /** The axes, in the inputs' order. */
  default List<Axis> axes() {
    return IntStream.range(0, dimension()).mapToObj(this::axis).toList();
  }

  /** The inputs that are choices. */
  default int[] choiceInputs() {
    return IntStream.range(0, dimension()).filter(k -> !axis(k).choices().isEmpty()).toArray();
  }

  default boolean hasChoices() {
    return choiceInputs().length > 0;
  }

  /**
   * Whether the scaled inputs are continuous, independent and of this measure, the region aside.
   */
  default boolean follows(Measure measure) {
    return independent()
        && axes().stream().allMatch(axis -> !axis.discrete() && axis.measure() == measure);
  }

  /** The sum over the inputs of the squares of {@link Axis#distance}. */
  default double squaredDistance(double[] point, double[] other) {
    double sum = 0;
    for (int k = 0; k < point.length; k++) {
      double distance = axis(k).distance(point[k], other[k]);
      sum += distance * distance;
    }
    return sum;
  }

  /** Each input's {@link Axis#position}. */
  default double[] positions(double[] point) {
    double[] positions = new double[point.length];
    Arrays.setAll(positions, k -> axis(k).position(point[k]));
    return positions;
  }

  /** The distance to the nearest of the others; infinite if there are none. */
  default double distanceToNearest(double[] point, double[][] others) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] other : others) {
      least = Math.min(least, squaredDistance(point, other));
    }
    return Math.sqrt(least);
  }

  /** The lower corner of the box to search. Normal inputs are cut off far in their tails. */
  double[] lower();

  /** The upper corner of the box to search. */
  double[] upper();

  /** How many of an input's own units, or of its natural logarithm's, one scaled unit spans. */
  double unitsPerScaled(int input);

  double[] toScaled(double[] values);

  /** The point in the user's units, rounded as the simulator receives it and within the ranges. */
  double[] toUser(double[] point);

  /**
   * The point with its discrete and rounded inputs moved to the nearest value that they take, and
   * onto any equalities.
   */
  double[] snap(double[] point);

  /** The same, where only the inputs that are not held may move to meet the equalities. */
  default double[] snap(double[] point, IntPredicate held) {
    return snap(point);
  }

  /**
   * The nearest point that meets the region's linear conditions, by moving continuous inputs alone.
   * It is not snapped. A search that climbs {@link org.sonde.api.choice.Score#projected} can slide
   * along them.
   */
  default double[] project(double[] point) {
    return point;
  }

  /** Maps the uniform measure on the unit cube to the inputs' measure, ignoring the region. */
  double[] fromUnitCube(double[] unit);

  /** The inverse of {@link #fromUnitCube}. */
  default double[] toUnitCube(double[] point) {
    double[] unit = new double[point.length];
    Arrays.setAll(unit, k -> axis(k).cumulative(point[k]));
    return unit;
  }

  /**
   * Maps independent standard normal variables to the inputs' measure, ignoring the region. Unlike
   * {@link #fromUnitCube}, it is exact far into the tails, and can leave the box to search. The
   * point is not snapped.
   */
  default double[] fromNormal(double[] normal) {
    throw new UnsupportedOperationException("only the engine implements Domain");
  }

  /** The inverse of {@link #fromNormal}. The ends of a range give large but finite values. */
  default double[] toNormal(double[] point) {
    throw new UnsupportedOperationException("only the engine implements Domain");
  }

  /** Whether the workflow correlates no inputs. A region can still tie them together. */
  default boolean independent() {
    return true;
  }

  /** Whether the region has equalities, so that it has no volume. {@link #snap} moves onto them. */
  default boolean hasEqualities() {
    return false;
  }

  /** Values in the user's units by name, as users see them: numbers, and a choice as its name. */
  default Map<String, Object> shown(double[] values) {
    Map<String, Object> named = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      Axis axis = axis(k);
      named.put(
          inputs().get(k).name(), axis.choices().isEmpty() ? values[k] : axis.text(values[k]));
    }
    return Collections.unmodifiableMap(named);
  }

  /** Whether the workflow has a region, so that {@link #contains} can be false inside the box. */
  boolean hasRegion();

  /** Whether the point lies in the region. */
  boolean contains(double[] point);

  /**
   * Whether a run here may be the answer: it lies in the region and within every range. A run need
   * not, if it was imported or made before they changed.
   */
  boolean admits(double[] point);

  /**
   * Evenly spread, snapped points from the inputs' measure within the region. They serve as
   * equal-weight quadrature nodes and as candidates. Powers of two are spread best.
   */
  double[][] spread(int count, RandomGenerator random);

  /** Every point in the region, if all inputs are discrete and their box has at most the limit. */
  Optional<double[][]> enumerate(int limit);

  /** The part of this domain whose scaled points pass a further test. */
  Domain where(Predicate<double[]> test);
}
