package org.sonde.engine.formula;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.sonde.api.Expressions;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;

/** Compiles formulas and inequalities. */
public final class Formulas implements Expressions {
  @Override
  public ToDoubleFunction<double[]> compile(String formula, List<String> variables) {
    return new FormulaParser(formula, variables).formula();
  }

  @Override
  public ToDoubleFunction<double[]> compile(String formula, List<String> variables, Domain domain) {
    return new FormulaParser(formula, variables).knowing(Constants.of(domain)).formula();
  }

  @Override
  public Goal.Constraint bounds(String text, List<String> outputs) {
    return BoundsParser.read(text, outputs);
  }

  /** Compiles a chain such as {@code 0 <= a + b < 1}. It is false where a side is NaN. */
  public static Predicate<double[]> inequality(String text, List<String> variables, Domain domain) {
    return new FormulaParser(text, variables).knowing(Constants.of(domain)).inequality();
  }
}
