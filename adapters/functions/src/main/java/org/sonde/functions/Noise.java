package org.sonde.functions;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.OptionException;
import org.sonde.api.simulation.RunFailure;

/** Gaussian noise whose standard deviation is a function of the inputs. */
record Noise(ToDoubleFunction<double[]> sd) {
  static final String OPTION =
      "The standard deviation of Gaussian noise to add: a number, or a formula in the inputs.";

  static Noise of(
      Either<Double, String> option, Function<String, ToDoubleFunction<double[]>> compiler) {
    try {
      return new Noise(
          option.second().map(compiler).orElseGet(() -> x -> option.first().orElse(0.0)));
    } catch (BadInputException fault) {
      throw new OptionException("noise-sd", String.valueOf(fault.getMessage()));
    }
  }

  double draw(double[] inputs, RandomGenerator random) throws RunFailure {
    double scale = sd.applyAsDouble(inputs);
    if (!(scale >= 0)) {
      throw new RunFailure("noise-sd is " + scale + " here, and must be at least 0");
    }
    return scale * standard(random);
  }

  /** Box and Muller's transform is spelt out, so that a seed means the same on every JVM. */
  static double standard(RandomGenerator random) {
    double radius = StrictMath.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
    return radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
  }
}
