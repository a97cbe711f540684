package org.sonde.multilevel;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Surrogate;
import org.sonde.kriging.process.Settings;

/** The {@code recursive-co-kriging} surrogate. */
@Extension
public final class RecursiveCoKriging implements Surrogate.Factory<RecursiveCoKriging.Options> {
  /** The options of {@code recursive-co-kriging}. */
  public record Options(
      @Option(value = KERNEL, fallback = "matern") List<Kernel> kernel,
      @Option(value = TREND, fallback = "constant") Settings.TrendKind trend,
      @Option(value = EVEN_NOISE, fallback = "none", min = 0) Either<Settings.Noise, Double> noise,
      @Option(value = NUGGET, min = 0, max = 1) Optional<Double> nugget,
      @Option(value = FIT, fallback = "map") Settings.Criterion fit,
      @Option(value = STARTS, min = 1, max = 1000) Optional<Integer> starts,
      @Option(
              value =
                  "The degree, in each input, of the polynomial factor between levels. It is lowered while a level has too few runs.",
              fallback = "0",
              min = 0,
              max = 5)
          int degree)
      implements Settings.Options {}

  @Override
  public String name() {
    return "recursive-co-kriging";
  }

  @Override
  public String summary() {
    return "Co-kriging fitted one level at a time on nested designs, with a constant or polynomial factor.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Surrogate create(Options options, Setup setup) {
    if (options.degree() > 0 && setup.problem().domain().hasChoices()) {
      setup.reject("degree", "a polynomial needs ordered inputs, and choices have no order; use 0");
    }
    return RecursiveSurrogate.of(
        options,
        setup,
        RecursivePosterior.class,
        level -> new LinearLevelFitter(level, OptionalInt.of(options.degree())));
  }
}
