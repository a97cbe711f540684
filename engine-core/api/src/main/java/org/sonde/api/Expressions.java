package org.sonde.api;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A service that compiles formulas such as {@code sin(x) + y^2}. */
public interface Expressions {
  /**
   * Compiles a formula into a thread-safe function of the named variables, in that order.
   *
   * @throws BadInputException if the formula is malformed or uses another name
   */
  ToDoubleFunction<double[]> compile(String formula, List<String> variables);
}
