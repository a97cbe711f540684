package org.sonde.functions;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Expressions;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Role;
import org.sonde.api.Setup;
import org.sonde.api.simulation.Simulator;

/** Declares the {@code function} simulator. */
@Extension
public final class FunctionFactory implements Simulator.Factory<FunctionFactory.Options> {
  /** The options of {@code function}. */
  public record Options(
      @Option("The test function, such as branin, borehole or hartmann6.") String name,
      @Option(value = "Its fidelity, from 1 for the cheapest. The default is the highest.", min = 1)
          Optional<Integer> level,
      @Role(Role.Kind.ADDED_NOISE) @Option(value = Noise.OPTION, fallback = "0", min = 0)
          Either<Double, String> noiseSd,
      @Option("For ishigami, the weight of sin(x2)^2. The default is 7.") Optional<Double> a,
      @Option("For ishigami, the weight of x3^4 sin(x1). The default is 0.1.") Optional<Double> b,
      @Option("For f1, f3 and genz, which random member of the family. The default is 1.")
          Optional<Integer> instance) {}

  private final Expressions expressions;

  @Inject
  public FunctionFactory(Expressions expressions) {
    this.expressions = expressions;
  }

  @Override
  public String name() {
    return "function";
  }

  @Override
  public String summary() {
    return "A test function from the literature, of the inputs in the order written. It gives y.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Simulator create(Options options, Setup setup) {
    TestFunction function = Catalogue.find(options.name());
    List<String> inputs = FormulaSimulator.inputNames(setup);
    if (inputs.size() < function.leastInputs() || inputs.size() > function.mostInputs()) {
      throw new OptionException(
          "name",
          function.name()
              + " takes "
              + function.arity()
              + ", and the workflow has "
              + inputs.size());
    }
    int level = options.level().orElse(function.levels());
    if (level > function.levels()) {
      throw new OptionException(
          "level", "the highest level of " + function.name() + " is " + function.levels());
    }
    requireUsed("a", options.a(), function, setup);
    requireUsed("b", options.b(), function, setup);
    requireUsed("instance", options.instance(), function, setup);
    TestFunction.Settings settings =
        new TestFunction.Settings(
            inputs.size(),
            level,
            options.a().orElse(7.0),
            options.b().orElse(0.1),
            options.instance().orElse(1));
    return new FormulaSimulator(
        Map.of("y", function.maker().apply(settings)),
        Noise.of(options.noiseSd(), sd -> expressions.compile(sd, inputs)));
  }

  private static void requireUsed(
      String option, Optional<?> value, TestFunction function, Setup setup) {
    if (value.isPresent() && !function.options().contains(option)) {
      setup.reject(option, function.name() + " has no use for '" + option + "'; remove it");
    }
  }
}
