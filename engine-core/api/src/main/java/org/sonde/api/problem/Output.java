package org.sonde.api.problem;

import java.util.Optional;

/**
 * What a workflow says of one output. Values are always in the user's units, whatever the scale.
 *
 * @param unit to show beside the name; empty for none
 * @param formula of inputs and other outputs. The engine works it out for each run, so methods see
 *     an output like any other, and a simulator does not see it at all.
 * @param grid present if the workflow or its simulator says that it is a curve. A table can also
 *     show that it is one, so only {@link Run#curves} says for sure that it is not.
 */
public record Output(
    String name, String unit, Scale scale, Optional<String> formula, Optional<Grid> grid) {

  /** An output that is not said to be a curve. */
  public Output(String name, String unit, Scale scale, Optional<String> formula) {
    this(name, unit, scale, formula, Optional.empty());
  }

  /** An output that is only named. */
  public static Output named(String name) {
    return new Output(name, "", Scale.AUTO, Optional.empty());
  }

  /** A value's text, followed by the unit if there is one. */
  public String withUnit(String value) {
    return unit.isEmpty() ? value : value + " " + unit;
  }

  /** The scale on which an output is fitted. */
  public enum Scale {
    /** The fit decides. */
    AUTO,
    LINEAR,
    /** Its logarithm. The engine gives methods no value at or below 0. */
    LOG
  }
}
