package org.sonde.functions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.sonde.api.Setup;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/** Evaluates one formula for each output, on the inputs in the workflow's order. */
record FormulaSimulator(Map<String, ToDoubleFunction<double[]>> formulas, Noise noise)
    implements DirectSimulator {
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
      values.put(formula.getKey(), formula.getValue().applyAsDouble(x) + noise.draw(x, random));
    }
    return values;
  }
}
