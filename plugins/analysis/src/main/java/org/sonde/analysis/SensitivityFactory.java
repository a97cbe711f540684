package org.sonde.analysis;

import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Surrogate;
import org.sonde.api.step.Step;

/** Declares the {@code sensitivity} step. */
@Extension
public final class SensitivityFactory implements Step.Factory<SensitivityFactory.Options> {
  /** The options of {@code sensitivity}. */
  public record Options(
      @Option(
              value =
                  "How many points of the emulator each estimate averages, rounded down to a power of two. The default is 512 to 8192, by the size of the study.",
              min = 128,
              max = 262_144)
          Optional<Integer> samples,
      @Option(
              value = "The probabilities at which to give the output's quantiles.",
              fallback = "[0.05, 0.25, 0.5, 0.75, 0.95]",
              min = 0,
              max = 1)
          List<Double> quantiles,
      @Option("The model to analyse, in place of the workflow's.") Optional<Surrogate> surrogate) {}

  @Override
  public String name() {
    return "sensitivity";
  }

  @Override
  public String summary() {
    return "Which inputs matter: Sobol indices and main effects, or Shapley effects, and the output's distribution, with no new runs.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Step create(Options options, Setup setup) {
    return new Sensitivity(
        options.surrogate().orElseGet(setup::surrogate), options.samples(), options.quantiles());
  }
}
