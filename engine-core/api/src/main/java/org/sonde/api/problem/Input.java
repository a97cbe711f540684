package org.sonde.api.problem;

/** One input of the simulator, as the user wrote it. Methods ask its {@link Axis} instead. */
public sealed interface Input {
  String name();

  /** The unit to show beside the name; empty for none. */
  String unit();

  /** Uniform between two bounds, or uniform in its logarithm. */
  record Range(String name, String unit, double lower, double upper, boolean log, boolean integer)
      implements Input {}

  /** Normally distributed. */
  record Normal(String name, String unit, double mean, double sd) implements Input {}
}
