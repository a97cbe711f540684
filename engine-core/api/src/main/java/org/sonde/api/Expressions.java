package org.sonde.api;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;

/** A service that compiles formulas such as {@code sin(x) + y^2}. */
public interface Expressions {
  /**
   * Compiles a formula into a thread-safe function of the named variables, in that order.
   *
   * @throws BadInputException if the formula is malformed or uses another name
   */
  ToDoubleFunction<double[]> compile(String formula, List<String> variables);

  /**
   * The same for variables that start with the domain's inputs. The formula may then also name the
   * constants of choices, as in {@code material.young}.
   */
  default ToDoubleFunction<double[]> compile(
      String formula, List<String> variables, Domain domain) {
    return compile(formula, variables);
  }

  /**
   * Reads bounds on one of these outputs: {@code stress <= 250} or {@code 1 <= ratio < 2}.
   *
   * @throws BadInputException if the text is malformed, names no output, or allows no value
   */
  default Goal.Constraint bounds(String text, List<String> outputs) {
    throw new UnsupportedOperationException("only the engine's service reads bounds");
  }
}
