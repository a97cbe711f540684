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

/** The {@code increments} surrogate. */
@Extension
public final class IncrementsSurrogate implements Surrogate.Factory<IncrementsSurrogate.Options> {
  /** The options of {@code increments}, whose defaults are those of MLASCE. */
  public record Options(
      @Option(value = KERNEL, fallback = "matern") List<Kernel> kernel,
      @Option(value = TREND, fallback = "zero") Settings.TrendKind trend,
      @Option(value = EVEN_NOISE, fallback = "none", min = 0) Either<Settings.Noise, Double> noise,
      @Option(value = NUGGET, min = 0, max = 1) Optional<Double> nugget,
      @Option(value = FIT, fallback = "map") Settings.Criterion fit,
      @Option(value = STARTS, min = 1, max = 1000) Optional<Integer> starts)
      implements Settings.Options {}

  @Override
  public String name() {
    return "increments";
  }

  @Override
  public String summary() {
    return "Independent Gaussian processes for the first level and for each difference between levels.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Surrogate create(Options options, Setup setup) {
    return RecursiveSurrogate.of(
        options, setup, IncrementsPosterior.class, LinearLevelFitter::increment);
  }
}
