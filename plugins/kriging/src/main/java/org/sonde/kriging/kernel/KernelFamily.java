package org.sonde.kriging.kernel;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;
import org.sonde.api.problem.Domain;

/** A kernel given by its free hyperparameters and a function from their values to a correlation. */
record KernelFamily(
    List<Hyperparameter> free, OptionalDouble variance, Function<double[], Correlation> members)
    implements Kernel {
  KernelFamily(
      List<Hyperparameter> free,
      Optional<Double> variance,
      Function<double[], Correlation> members) {
    this(free, variance.map(OptionalDouble::of).orElseGet(OptionalDouble::empty), members);
  }

  /** The kernel with this profile and nothing but lengths to fit. */
  static KernelFamily stationary(
      Profile profile,
      Form form,
      Optional<List<Double>> given,
      Optional<Double> variance,
      Domain domain) {
    Lengths lengths = Lengths.of(given, form, profile.halfWidth(), false, domain);
    return new KernelFamily(
        lengths.free(),
        variance,
        values -> new StationaryCorrelation(profile, form, lengths, values, domain));
  }

  @Override
  public Correlation at(double[] values) {
    return members.apply(values);
  }
}
