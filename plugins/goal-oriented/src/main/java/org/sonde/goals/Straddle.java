package org.sonde.goals;

import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Situation;

/** The {@code straddle} acquisition: 1.96σ − |μ − threshold|. */
@Extension
public final class Straddle implements Acquisition.Factory<Straddle.Options> {
  /** The options of {@code straddle}. */
  public record Options(
      @Option(
              value = "The weight of the standard deviation; more explores more.",
              fallback = "1.96",
              min = 0)
          double beta) {}

  @Override
  public String name() {
    return "straddle";
  }

  @Override
  public String summary() {
    return "How far the error bar reaches across an excursion's threshold.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Acquisition create(Options options, Setup setup) {
    if (setup.problem().goal().contour().isEmpty()) {
      setup.reject("", "straddle needs a threshold; set goal to {kind: excursion, threshold: ...}");
    }
    return given -> {
      Situation situation = given.latent();
      double threshold = situation.problem().goal().contour().orElseThrow();
      return new Marginal(
          situation.target(),
          (mean, sd) ->
              new Marginal.Value(
                  options.beta() * sd - Math.abs(mean - threshold),
                  -Math.signum(mean - threshold),
                  options.beta()));
    };
  }
}
