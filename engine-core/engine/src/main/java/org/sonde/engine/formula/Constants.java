package org.sonde.engine.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.sonde.api.problem.Domain;
import org.sonde.engine.text.Numbers;

/** The numeric constants of choices, as functions of values that start with the inputs'. */
final class Constants {
  private Constants() {}

  /** By names such as {@code material.young}. */
  static Map<String, ToDoubleFunction<double[]>> of(Domain domain) {
    Map<String, ToDoubleFunction<double[]>> terms = new LinkedHashMap<>();
    for (int k = 0; k < domain.dimension(); k++) {
      int input = k;
      for (Map.Entry<String, List<String>> constant : domain.axis(k).constants().entrySet()) {
        List<OptionalDouble> numbers = constant.getValue().stream().map(Numbers::decimal).toList();
        if (numbers.stream().allMatch(OptionalDouble::isPresent)) {
          double[] byChoice = numbers.stream().mapToDouble(OptionalDouble::orElseThrow).toArray();
          terms.put(
              domain.inputs().get(k).name() + "." + constant.getKey(),
              x ->
                  x[input] >= 0 && x[input] < byChoice.length
                      ? byChoice[(int) x[input]]
                      : Double.NaN);
        }
      }
    }
    return terms;
  }
}
