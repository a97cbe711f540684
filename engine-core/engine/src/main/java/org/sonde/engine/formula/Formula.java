package org.sonde.engine.formula;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sonde.api.problem.Domain;

/**
 * An output's compiled formula.
 *
 * @param function of the variables, and then of the reductions' values
 * @param uses the variables that it names, in the order in which it first does
 * @param numbers those that it names outside any reduction
 * @param reductions each after those inside it
 */
public record Formula(
    String text,
    ToDoubleFunction<double[]> function,
    List<String> uses,
    List<String> numbers,
    List<Reduction> reductions) {
  /**
   * Compiles a function of the variables, in their order, which starts with the domain's inputs.
   */
  public static Formula of(String text, List<String> variables, Domain domain) {
    return new FormulaParser(text, variables).knowing(Constants.of(domain)).ofOutput();
  }
}
