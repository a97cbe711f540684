package org.sonde.multilevel;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Surrogate;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.KrigingPosterior;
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
    Settings settings = Settings.withEvenNoise(options, setup.problem().levels().size(), setup);
    return new StackedSurrogate(
        setup.problem(),
        IntStream.range(0, settings.levels())
            .<StackedSurrogate.Builder>mapToObj(
                level ->
                    level == 0
                        ? new LinearBuilder(settings.only(0), -1)
                        : new Builder(
                            settings.withKernel(
                                new AutoregressiveKernel(settings.kernels().get(level)))))
            .toList(),
        Stack.class);
  }

  private record Builder(Settings settings) implements StackedSurrogate.Builder {
    @Override
    public Parameters fit(Pairs pairs, Parameters previous, RandomGenerator random) {
      return new GaussianProcess(settings).fit(lifted(pairs), previous, random);
    }

    @Override
    public Storey condition(Pairs pairs, Parameters parameters) {
      Observations lifted = lifted(pairs);
      return new NonlinearStorey(
          new KrigingPosterior(
              new GaussianProcess(settings).condition(lifted, parameters), lifted, 0),
          NonlinearStorey.Scale.of(pairs.below()));
    }

    private static Observations lifted(Pairs pairs) {
      Observations runs = pairs.runs();
      return new Observations(
          runs.output(),
          NonlinearStorey.Scale.of(pairs.below()).lift(runs.points(), pairs.below()),
          runs.levels(),
          runs.values());
    }
  }
}
