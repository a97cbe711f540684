package org.sonde.multilevel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Smooth;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;
import org.sonde.kriging.average.Averaging;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Settings;

/** The {@code co-kriging} surrogate. */
@Extension
public final class CoKriging implements Surrogate.Factory<CoKriging.Options> {
  /** The options of {@code co-kriging}. */
  public record Options(
      @Option(value = KERNEL, fallback = "auto") List<Kernel> kernel,
      @Option(value = TREND, fallback = "constant") Settings.TrendKind trend,
      @Option(
              value =
                  "Observation noise: auto (grid noise on the cheaper levels, and none at the top unless the data clearly show some), none, estimate, or a variance.",
              fallback = "auto",
              min = 0)
          Either<Settings.Noise, Double> noise,
      @Option(value = NUGGET, min = 0, max = 1) Optional<Double> nugget,
      @Option(value = FIT, fallback = "map") Settings.Criterion fit,
      @Option(value = STARTS, min = 1, max = 1000) Optional<Integer> starts,
      @Option("The factor from each level to the next. Fitted if omitted.")
          Optional<List<Double>> rho)
      implements Settings.Options {}

  @Override
  public String name() {
    return "co-kriging";
  }

  @Override
  public String summary() {
    return "One Gaussian process over all runs: each level is a multiple of the one below plus a correction.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Surrogate create(Options options, Setup setup) {
    int levels = setup.problem().levels().size();
    int factors = options.rho().map(List::size).orElse(levels - 1);
    if (factors != levels - 1) {
      setup.reject(
          "rho",
          "there are %s factors for %s levels; give %s, one for each step up"
              .formatted(factors, levels, levels - 1));
    }
    Settings settings = Settings.withEvenNoise(options, levels, setup);
    List<Kernel> kernels = new ArrayList<>(settings.kernels());
    kernels
        .subList(1, levels)
        .replaceAll(kernel -> forDiscrepancy(kernel, setup.problem().domain()));
    return Averaging.ifOpen(
        options.kernel(), settings.withLevels(kernels, options.rho()), setup.problem(), Model::new);
  }

  /**
   * The kernel of a discrepancy: an automatic one gains a linear term, and one that the user chose
   * is used as it is.
   */
  private static Kernel forDiscrepancy(Kernel kernel, Domain domain) {
    boolean automatic =
        kernel.alternatives().size() > 1 && kernel.variance().isEmpty() && !kernel.free().isEmpty();
    return automatic ? new KernelWithLinearTerm(kernel, domain) : kernel;
  }

  private record Model(GaussianProcess process) implements Surrogate {
    @Override
    public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
      return process.fit(data, previous, random);
    }

    @Override
    public Posterior condition(Observations data, Parameters parameters) {
      return new JointLevels(process.condition(data, parameters), process.settings().levels() - 1);
    }

    @Override
    public boolean offers(Class<?> capability) {
      return capability.isAssignableFrom(Levelled.class)
          || (capability == Smooth.class && process.settings().correlationsOffer(capability));
    }
  }
}
