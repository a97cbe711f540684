package org.sonde.engine.formula;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A compiled formula.
 *
 * @param uses the variables that it names, in the order in which it first does
 */
public record Formula(String text, ToDoubleFunction<double[]> function, List<String> uses) {
  /** Compiles a function of the variables, in their order. */
  public static Formula of(String text, List<String> variables) {
    FormulaParser parser = new FormulaParser(text, variables);
    return new Formula(text, parser.formula(), parser.used());
  }
}
