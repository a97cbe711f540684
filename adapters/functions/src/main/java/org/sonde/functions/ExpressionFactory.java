package org.sonde.functions;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.Expressions;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Role;
import org.sonde.api.Setup;
import org.sonde.api.problem.Grid;
import org.sonde.api.simulation.Simulator;

/** Declares the {@code expression} simulator. */
@Extension
public final class ExpressionFactory implements Simulator.Factory<ExpressionFactory.Options> {
  /** The options of {@code expression}. */
  public record Options(
      @Option(
              "A formula for each output, in the inputs, the parameters and, for a curve, its 'along'.")
          Map<String, String> outputs,
      @Option(value = "Named constants, which a level can override.", fallback = "{}")
          Map<String, Double> parameters,
      @Role(Role.Kind.ADDED_NOISE) @Option(value = Noise.OPTION, fallback = "0", min = 0)
          Either<Double, String> noiseSd) {}

  private final Expressions expressions;

  @Inject
  public ExpressionFactory(Expressions expressions) {
    this.expressions = expressions;
  }

  @Override
  public String name() {
    return "expression";
  }

  @Override
  public String summary() {
    return "Formulas written in the workflow, for trying a study out.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Simulator create(Options options, Setup setup) {
    List<String> inputs = FormulaSimulator.inputNames(setup);
    for (String name : options.parameters().keySet()) {
      if (inputs.contains(name)) {
        throw new OptionException(
            "parameters." + name, "'" + name + "' is an input too; rename one");
      }
    }
    if (options.outputs().isEmpty()) {
      setup.reject("outputs", "give at least one formula, such as {y: \"sin(x)\"}");
    }
    Map<String, ToDoubleFunction<double[]>> formulas = new LinkedHashMap<>();
    Map<String, double[]> grids = new LinkedHashMap<>();
    for (Map.Entry<String, String> output : options.outputs().entrySet()) {
      try {
        List<String> variables = new ArrayList<>(inputs);
        Optional<Grid> grid = setup.problem().output(output.getKey()).grid();
        if (grid.isPresent()) {
          variables.add(grid.get().along());
          grids.put(
              output.getKey(),
              grid.get()
                  .positions()
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "a curve needs a 'grid' under the workflow's outputs")));
          if (inputs.contains(grid.get().along())
              || options.parameters().containsKey(grid.get().along())) {
            throw new BadInputException(
                "its curve's 'along' names an input or a parameter too; rename one");
          }
        }
        formulas.put(
            output.getKey(), compile(output.getValue(), variables, setup, options.parameters()));
      } catch (BadInputException fault) {
        setup.reject("outputs." + output.getKey(), String.valueOf(fault.getMessage()));
        formulas.put(output.getKey(), x -> Double.NaN);
      }
    }
    return new FormulaSimulator(
        formulas,
        grids,
        Noise.of(options.noiseSd(), sd -> compile(sd, inputs, setup, options.parameters())));
  }

  private ToDoubleFunction<double[]> compile(
      String formula, List<String> variables, Setup setup, Map<String, Double> parameters) {
    List<String> names = Stream.concat(variables.stream(), parameters.keySet().stream()).toList();
    ToDoubleFunction<double[]> compiled =
        expressions.compile(formula, names, setup.problem().domain());
    return x ->
        compiled.applyAsDouble(
            DoubleStream.concat(Arrays.stream(x), parameters.values().stream().mapToDouble(p -> p))
                .toArray());
  }
}
