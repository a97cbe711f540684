package org.sonde.engine.domain;

import java.util.List;
import java.util.Map;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;

/**
 * All that is known of one input.
 *
 * @param input as release 0.1.0 would describe it, or the nearest with the same measure
 * @param precision what the simulator receives of its value
 */
public record Variable(Input input, InputAxis axis, Precision precision) {
  public static Variable of(Input input) {
    return new Variable(input, InputAxis.of(input), Precision.EXACT);
  }

  public static Variable ofChoices(
      String name, String unit, List<String> choices, Map<String, List<String>> constants) {
    return on(name, unit, new ChoiceAxis(choices, constants));
  }

  /** The values must rise. */
  public static Variable ofValues(String name, String unit, double[] values, boolean log) {
    return on(name, unit, new ListedAxis(values, log));
  }

  public static Variable ofSteps(String name, String unit, double from, double to, double step) {
    return on(name, unit, new StepAxis(from, to, step));
  }

  public static Variable ofDistribution(String name, String unit, Truncated law, boolean log) {
    return on(name, unit, new DistributionAxis(law, log));
  }

  private static Variable on(String name, String unit, InputAxis axis) {
    return new Variable(axis.input(name, unit), axis, Precision.EXACT);
  }

  public Variable with(Precision other) {
    return new Variable(input, axis, other);
  }

  /** The domain of this input alone, unrounded. */
  public InputSpace alone() {
    return new InputSpace(List.of(with(Precision.EXACT)), Region.EVERYWHERE, Copula.INDEPENDENT);
  }
}
