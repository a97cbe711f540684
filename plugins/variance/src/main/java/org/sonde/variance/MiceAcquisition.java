package org.sonde.variance;

import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;

/** The {@code mice} acquisition. */
@Extension
public final class MiceAcquisition implements Acquisition.Factory<MiceAcquisition.Options> {
  /** The options of {@code mice}. */
  public record Options(
      @Option(
              value = "The nugget among the candidates, as a share of the process variance.",
              fallback = "1",
              min = 1e-10)
          double smoothing) {}

  @Override
  public String name() {
    return "mice";
  }

  @Override
  public String summary() {
    return "Mutual information with the other candidates, steadied by a large nugget.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Acquisition create(Options options, Setup setup) {
    return new MutualInformation(options.smoothing());
  }
}
