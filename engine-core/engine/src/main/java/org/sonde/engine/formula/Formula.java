package org.sonde.engine.formula;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sonde.api.problem.Domain;

/**
 * A compiled formula.
 *
 * @param uses the variables that it names, in the order in which it first does
 */
public record Formula(String text, ToDoubleFunction<double[]> function, List<String> uses) {
  /**
   * Compiles a function of the variables, in their order, which starts with the domain's inputs.
   */
  public static Formula of(String text, List<String> variables, Domain domain) {
    FormulaParser parser = new FormulaParser(text, variables).knowing(Constants.of(domain));
    return new Formula(text, parser.formula(), parser.used());
  }
}
