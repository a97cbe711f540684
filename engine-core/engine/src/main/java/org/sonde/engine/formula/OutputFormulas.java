package org.sonde.engine.formula;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.engine.text.Numbers;

/** Works out the outputs that have a formula, from what a run gave. */
public final class OutputFormulas {
  public static final OutputFormulas NONE = new OutputFormulas(List.of(), List.of(), Map.of());

  private final List<String> outputs;
  private final List<String> variables;

  /** Each comes after those that it uses. */
  private final Map<String, Formula> formulas = new LinkedHashMap<>();

  private OutputFormulas(List<String> outputs, List<String> variables, Map<String, Formula> all) {
    this.outputs = outputs;
    this.variables = variables;
    FormulaOrder.of(all)
        .names()
        .forEach(name -> formulas.put(name, Objects.requireNonNull(all.get(name))));
  }

  /** Those of a problem that has been checked. */
  public static OutputFormulas of(Problem problem) {
    List<String> variables =
        Stream.concat(
                problem.domain().inputs().stream().map(Input::name), problem.outputs().stream())
            .toList();
    Map<String, Formula> all = new LinkedHashMap<>();
    problem
        .declarations()
        .forEach(
            output ->
                output
                    .formula()
                    .ifPresent(
                        text ->
                            all.put(output.name(), Formula.of(text, variables, problem.domain()))));
    return new OutputFormulas(problem.outputs(), variables, all);
  }

  /**
   * A run's values with those of the formulas, in the outputs' order. A formula that lacks an
   * operand or is not finite is left out, and a run that gave nothing gains nothing.
   */
  public Map<String, Double> complete(
      double[] inputs, Map<String, Double> given, Map<String, Curve> curves) {
    if (formulas.isEmpty() || given.isEmpty()) {
      return given;
    }
    double[] values = values(inputs, given, curves);
    Map<String, Double> all = new LinkedHashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      if (Double.isFinite(values[inputs.length + i])) {
        all.put(outputs.get(i), values[inputs.length + i]);
      }
    }
    return all;
  }

  /** Why a run has no value of an output, as a clause; empty unless a formula gives that output. */
  public Optional<String> whyMissing(
      String output, double[] inputs, Map<String, Double> given, Map<String, Curve> curves) {
    Formula formula = formulas.get(output);
    if (formula == null) {
      return Optional.empty();
    }
    double[] values = values(inputs, given, curves);
    Optional<String> lacking = lacking(formula, values);
    if (lacking.isPresent()) {
      return whyMissing(lacking.get(), inputs, given, curves)
          .or(
              () ->
                  Optional.of(
                      formula.text() + " needs '" + lacking.get() + "', which has no value"));
    }
    if (!formula.reductions().isEmpty()) {
      return Optional.of(
          formula.text()
              + (formula.reductions().stream().allMatch(each -> each.applies(curves))
                  ? " is not finite"
                  : " needs curves to reduce, all on one grid"));
    }
    return Optional.of(
        formula.text()
            + (Double.isNaN(formula.function().applyAsDouble(values))
                ? " is undefined"
                : " is infinite")
            + (formula.uses().isEmpty() ? "" : " at ")
            + formula.uses().stream()
                .map(name -> name + " = " + Numbers.rounded(values[variables.indexOf(name)], 6))
                .collect(Collectors.joining(", ")));
  }

  /** The first output whose formula names this one outside any reduction. */
  public Optional<String> takingForNumber(String output) {
    return formulas.entrySet().stream()
        .filter(entry -> entry.getValue().numbers().contains(output))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The outputs that may have other values under these formulas than under the earlier ones. */
  public Set<String> redefinedSince(OutputFormulas earlier) {
    Set<String> redefined = new HashSet<>(earlier.formulas.keySet());
    redefined.removeAll(formulas.keySet());
    formulas.forEach(
        (name, formula) -> {
          Formula before = earlier.formulas.get(name);
          if (before == null
              || !before.text().equals(formula.text())
              || !before.uses().equals(formula.uses())
              || formula.uses().stream().anyMatch(redefined::contains)) {
            redefined.add(name);
          }
        });
    return redefined;
  }

  private double[] values(double[] inputs, Map<String, Double> given, Map<String, Curve> curves) {
    double[] values = Arrays.copyOf(inputs, variables.size());
    for (int i = 0; i < outputs.size(); i++) {
      values[inputs.length + i] = given.getOrDefault(outputs.get(i), Double.NaN);
    }
    formulas.forEach(
        (name, formula) ->
            values[variables.indexOf(name)] =
                lacking(formula, values).isPresent() ? Double.NaN : value(formula, values, curves));
    return values;
  }

  private double value(Formula formula, double[] values, Map<String, Curve> curves) {
    double[] all = Arrays.copyOf(values, values.length + formula.reductions().size());
    for (int r = values.length; r < all.length; r++) {
      all[r] = formula.reductions().get(r - values.length).of(all, variables, curves);
      if (!Double.isFinite(all[r])) {
        return Double.NaN;
      }
    }
    return formula.numbers().stream().anyMatch(curves::containsKey)
        ? Double.NaN
        : formula.function().applyAsDouble(all);
  }

  /** Asked outright, since arithmetic can hide a gap: 1 / infinity is 0, and NaN^0 is 1. */
  private Optional<String> lacking(Formula formula, double[] values) {
    return formula.uses().stream()
        .filter(name -> !Double.isFinite(values[variables.indexOf(name)]))
        .findFirst();
  }
}
