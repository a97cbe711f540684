package org.sonde.engine.domain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.problem.Input;
import org.sonde.engine.text.Numbers;

/** Named choices in no order. A value is a place in their list. */
final class ChoiceAxis extends CellAxis {
  private final List<String> names;
  private final Map<String, List<String>> constants;

  ChoiceAxis(List<String> names, Map<String, List<String>> constants) {
    super(names.size());
    this.names = List.copyOf(names);
    this.constants = constants;
  }

  @Override
  Input input(String name, String unit) {
    return new Input.Range(name, unit, 0, highest(), false, true);
  }

  @Override
  public List<String> choices() {
    return names;
  }

  @Override
  public Map<String, List<String>> constants() {
    return constants;
  }

  @Override
  public double position(double scaled) {
    return 0;
  }

  @Override
  public double positionSlope(double scaled) {
    return 0;
  }

  @Override
  public double distance(double scaled, double other) {
    return cell(scaled) == cell(other) ? 0 : 1;
  }

  @Override
  public double derivative(double value) {
    return unitsPerScaled();
  }

  @Override
  public String text(double value) {
    return isPlace(value) ? names.get((int) value) : Numbers.exact(value);
  }

  @Override
  public Optional<Misfit> misfit(double value) {
    return isPlace(value)
        ? Optional.empty()
        : Optional.of(
            new Misfit(
                "is a choice",
                "so it must be a whole number from 0 to " + (names.size() - 1),
                false));
  }

  @Override
  double lowest() {
    return 0;
  }

  @Override
  double highest() {
    return names.size() - 1;
  }

  @Override
  double unitsPerScaled() {
    return names.size() / 2.0;
  }

  @Override
  double toScaled(double value) {
    return isPlace(value) ? middle(value) : Double.NaN;
  }

  @Override
  double unrounded(double scaled) {
    return cell(scaled);
  }

  @Override
  boolean spans(double scaled) {
    return Math.abs(scaled) <= 1;
  }

  private boolean isPlace(double value) {
    return value == Math.rint(value) && inRange(value);
  }
}
