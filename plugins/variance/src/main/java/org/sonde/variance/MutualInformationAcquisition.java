package org.sonde.variance;

import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;

/** The {@code mutual-information} acquisition. */
@Extension
public final class MutualInformationAcquisition implements Acquisition.Factory<NoOptions> {
  /** Just enough to keep close candidates factorable. */
  private static final double NUGGET = 1e-8;

  @Override
  public String name() {
    return "mutual-information";
  }

  @Override
  public String summary() {
    return "Runs the candidate that tells most about the other candidates.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Acquisition create(NoOptions options, Setup setup) {
    return new MutualInformation(NUGGET);
  }
}
