package org.sonde.kriging;

import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Surrogate;
import org.sonde.kriging.average.Averaging;
import org.sonde.kriging.process.Settings;
import org.sonde.kriging.process.TopLevelProcess;

/** The {@code gp} surrogate. */
@Extension
public final class Gp implements Surrogate.Factory<Gp.Options> {
  /** The options of a Gaussian process with nothing of its own. */
  public record Options(
      @Option(value = KERNEL, fallback = "auto") List<Kernel> kernel,
      @Option(value = TREND, fallback = "constant") Settings.TrendKind trend,
      @Option(value = NOISE, fallback = "auto", min = 0) Either<Settings.Noise, Double> noise,
      @Option(value = NUGGET, min = 0, max = 1) Optional<Double> nugget,
      @Option(value = FIT, fallback = "map") Settings.Criterion fit,
      @Option(value = STARTS, min = 1, max = 1000) Optional<Integer> starts)
      implements Settings.Options {}

  @Override
  public String name() {
    return "gp";
  }

  @Override
  public String summary() {
    return "A Gaussian process fitted to the top-level runs.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Surrogate create(Options options, Setup setup) {
    return Averaging.ifOpen(
        options.kernel(),
        Settings.of(options, 1, setup),
        setup.problem(),
        process -> new TopLevelProcess(process, setup.problem().topLevel()));
  }
}
