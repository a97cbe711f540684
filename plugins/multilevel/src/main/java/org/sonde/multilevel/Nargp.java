package org.sonde.multilevel;

import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Surrogate;
import org.sonde.kriging.process.Settings;

/** The {@code nargp} surrogate. */
@Extension
public final class Nargp implements Surrogate.Factory<Nargp.Options> {
  /** The options of {@code nargp}. */
  public record Options(
      @Option(value = KERNEL, fallback = "gaussian") List<Kernel> kernel,
      @Option(value = "The prior mean: zero or constant.", fallback = "constant")
          Settings.TrendKind trend,
      @Option(value = EVEN_NOISE, fallback = "none", min = 0) Either<Settings.Noise, Double> noise,
      @Option(value = NUGGET, min = 0, max = 1) Optional<Double> nugget,
      @Option(value = FIT, fallback = "map") Settings.Criterion fit,
      @Option(value = STARTS, min = 1, max = 1000) Optional<Integer> starts)
      implements Settings.Options {}

  @Override
  public String name() {
    return "nargp";
  }

  @Override
  public String summary() {
    return "Each level is a Gaussian process of the inputs and of the level below, so levels may relate nonlinearly.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Surrogate create(Options options, Setup setup) {
    if (options.trend() == Settings.TrendKind.LINEAR) {
      setup.reject("trend", "nargp has no linear trend; use constant or zero");
    }
    return RecursiveSurrogate.of(options, setup, RecursivePosterior.class, Nargp::fitter);
  }

  private static LevelFitter fitter(Settings level) {
    return new NonlinearLevelFitter(
        level.withKernel(new AutoregressiveKernel(level.kernels().get(0))));
  }
}
