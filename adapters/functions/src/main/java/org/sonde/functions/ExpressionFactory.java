package org.sonde.functions;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.sonde.api.simulation.Simulator;

/** Declares the {@code expression} simulator. */
@Extension
public final class ExpressionFactory implements Simulator.Factory<ExpressionFactory.Options> {
  /** The options of {@code expression}. */
  public record Options(
      @Option("A formula for each output, in the inputs and the parameters.")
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
    for (Map.Entry<String, String> output : options.outputs().entrySet()) {
      try {
        formulas.put(output.getKey(), compile(output.getValue(), setup, options.parameters()));
      } catch (BadInputException fault) {
        setup.reject("outputs." + output.getKey(), String.valueOf(fault.getMessage()));
        formulas.put(output.getKey(), x -> Double.NaN);
      }
    }
    return new FormulaSimulator(
        formulas, Noise.of(options.noiseSd(), sd -> compile(sd, setup, options.parameters())));
  }

  private ToDoubleFunction<double[]> compile(
      String formula, Setup setup, Map<String, Double> parameters) {
    List<String> names =
        Stream.concat(FormulaSimulator.inputNames(setup).stream(), parameters.keySet().stream())
            .toList();
    ToDoubleFunction<double[]> compiled =
        expressions.compile(formula, names, setup.problem().domain());
    return x ->
        compiled.applyAsDouble(
            DoubleStream.concat(Arrays.stream(x), parameters.values().stream().mapToDouble(p -> p))
                .toArray());
  }
}
