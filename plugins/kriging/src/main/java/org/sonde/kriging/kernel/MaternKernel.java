package org.sonde.kriging.kernel;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.problem.Domain;

/** The {@code matern} kernel. */
@Extension
public final class MaternKernel implements Kernel.Factory<MaternKernel.Options> {
  private static final Kernel.Hyperparameter LOG_NU =
      new Kernel.Hyperparameter("log-nu", Math.log(0.3), Math.log(20), Math.log(2.5), 0.8);

  /** The word that asks for ν to be fitted. */
  public enum Fitted {
    FIT
  }

  /** The options of {@code matern}. */
  public record Options(
      @Option(
              value = "The smoothness ν, or fit to learn it.",
              fallback = "2.5",
              min = 0.1,
              max = 100)
          Either<Double, Fitted> nu,
      @Option(value = Lengths.FORM, fallback = "anisotropic") Form form,
      @Option(value = Lengths.LENGTHS, positive = true) Optional<List<Double>> lengths,
      @Option(value = Lengths.VARIANCE, positive = true) Optional<Double> variance) {}

  @Override
  public String name() {
    return "matern";
  }

  @Override
  public String summary() {
    return "The Matérn kernel of any smoothness.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Kernel create(Options options, Setup setup) {
    Optional<Double> nu = options.nu().first();
    if (nu.isPresent()) {
      return KernelFamily.stationary(
          MaternProfile.of(nu.get()),
          options.form(),
          options.lengths(),
          options.variance(),
          setup.problem().domain());
    }
    Domain domain = setup.problem().domain();
    Lengths lengths = Lengths.of(options.lengths(), options.form(), 1, false, domain);
    return new KernelFamily(
        Stream.concat(lengths.free().stream(), Stream.of(LOG_NU)).toList(),
        options.variance(),
        values ->
            new FittedShape(
                logNu ->
                    new StationaryCorrelation(
                        MaternProfile.of(Math.exp(logNu)), options.form(), lengths, values, domain),
                values[values.length - 1],
                values.length - 1));
  }

  /** Matérn 5/2 with everything fitted, for the processes that a model keeps for itself. */
  public static Kernel plain(Domain domain) {
    return KernelFamily.stationary(
        MaternProfile.of(2.5), Form.ANISOTROPIC, Optional.empty(), Optional.empty(), domain);
  }
}
