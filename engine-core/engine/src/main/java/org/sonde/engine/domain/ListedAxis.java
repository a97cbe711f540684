package org.sonde.engine.domain;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.problem.Input;
import org.sonde.engine.text.Numbers;

/**
 * Listed numbers in rising order. Any other number has a coordinate between its neighbours', so a
 * run or a prediction there keeps its meaning.
 */
final class ListedAxis extends CellAxis {
  private final double[] values;

  /** The values' own scale, from the least at −1 to the greatest at 1. */
  private final RangeAxis scale;

  private final double[] positions;

  ListedAxis(double[] values, boolean log) {
    super(values.length);
    this.values = values;
    scale = new RangeAxis(lowest(), highest(), log, 0);
    positions = Arrays.stream(values).map(scale::toScaled).toArray();
  }

  @Override
  Input input(String name, String unit) {
    return new Input.Range(name, unit, lowest(), highest(), logarithmic(), integer());
  }

  @Override
  public double position(double scaled) {
    int below = segment(scaled);
    return positions[below] + (scaled - middle(below)) * positionSlope(scaled);
  }

  @Override
  public double positionSlope(double scaled) {
    int below = segment(scaled);
    return (positions[below + 1] - positions[below]) * values.length / 2;
  }

  @Override
  public double derivative(double value) {
    return scale.derivative(value) * positionSlope(toScaled(value));
  }

  @Override
  public boolean integer() {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  @Override
  public boolean logarithmic() {
    return scale.logarithmic();
  }

  @Override
  public String text(double value) {
    return Numbers.exact(value);
  }

  @Override
  public Optional<Misfit> misfit(double value) {
    return scale.misfit(value);
  }

  @Override
  double lowest() {
    return values[0];
  }

  @Override
  double highest() {
    return values[values.length - 1];
  }

  @Override
  double unitsPerScaled() {
    return scale.unitsPerScaled();
  }

  @Override
  double toScaled(double value) {
    int found = Arrays.binarySearch(values, value + 0.0);
    if (found >= 0) {
      return middle(found);
    }
    int below = Math.max(0, Math.min(values.length - 2, -found - 2));
    return middle(
        below
            + (scale.toScaled(value) - positions[below])
                / (positions[below + 1] - positions[below]));
  }

  @Override
  double unrounded(double scaled) {
    return values[cell(scaled)];
  }

  @Override
  double relaxed(double scaled) {
    return scale.relaxed(position(scaled));
  }

  @Override
  double largestRounding() {
    return IntStream.range(0, values.length)
        .mapToDouble(
            i ->
                Math.max(
                    relaxed(middle(i + 0.5)) - values[i], values[i] - relaxed(middle(i - 0.5))))
        .max()
        .orElseThrow();
  }

  @Override
  boolean spans(double scaled) {
    return scaled == middle(cell(scaled));
  }

  /** The lower of the two neighbouring values whose line the coordinate follows. */
  private int segment(double scaled) {
    return Math.min(values.length - 2, cell(scaled - 1.0 / values.length));
  }
}
