package org.sonde.api.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/**
 * The inputs, their probability measure and the region. Methods see only scaled points: a range
 * becomes [-1, 1], after the logarithm if it has one, and a normal input is standardised. An
 * integer range is first widened by half a step at each end, so that the end values get their fair
 * share. Only the engine implements it.
 */
public interface Domain {
  List<Input> inputs();

  default int dimension() {
    return inputs().size();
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

  /** The point with its integer and rounded inputs moved to the nearest value that they take. */
  double[] snap(double[] point);

  /** Maps the uniform measure on the unit cube to the inputs' measure, ignoring the region. */
  double[] fromUnitCube(double[] unit);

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

  /** Every point in the region, if all inputs are integers and their box has at most the limit. */
  Optional<double[][]> enumerate(int limit);

  /** The part of this domain whose scaled points pass a further test. */
  Domain where(Predicate<double[]> test);
}
