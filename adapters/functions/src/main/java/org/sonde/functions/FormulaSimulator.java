package org.sonde.functions;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.sonde.api.Setup;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/**
 * Evaluates one formula for each output, on the inputs in the workflow's order.
 *
 * @param grids of the outputs that are curves, whose formulas take the position last
 */
record FormulaSimulator(
    Map<String, ToDoubleFunction<double[]>> formulas, Map<String, double[]> grids, Noise noise)
    implements DirectSimulator {

  FormulaSimulator(Map<String, ToDoubleFunction<double[]>> formulas, Noise noise) {
    this(formulas, Map.of(), noise);
  }

  static List<String> inputNames(Setup setup) {
    return setup.problem().domain().inputs().stream().map(Input::name).toList();
  }

  @Override
  public List<String> outputs() {
    return List.copyOf(formulas.keySet());
  }

  @Override
  public Map<String, Double> simulate(Request request) throws RunFailure {
    double[] x = request.inputs().values().stream().mapToDouble(Double::doubleValue).toArray();
    RandomGenerator random = new SplittableRandom(request.seed());
    Map<String, Double> values = new LinkedHashMap<>();
    for (Map.Entry<String, ToDoubleFunction<double[]>> formula : formulas.entrySet()) {
      double[] grid = grids.get(formula.getKey());
      if (grid == null) {
        values.put(formula.getKey(), formula.getValue().applyAsDouble(x) + noise.draw(x, random));
        continue;
      }
      double[] at = Arrays.copyOf(x, x.length + 1);
      for (double position : grid) {
        at[x.length] = position;
        values.put(
            Curve.entry(formula.getKey(), position),
            formula.getValue().applyAsDouble(at) + noise.draw(x, random));
      }
    }
    return values;
  }
}
