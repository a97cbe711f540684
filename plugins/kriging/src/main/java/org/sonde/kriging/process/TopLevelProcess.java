package org.sonde.kriging.process;

import java.util.random.RandomGenerator;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;

/** A process of one level as a surrogate, which ignores the runs at the problem's other levels. */
public record TopLevelProcess(GaussianProcess process, int level) implements Surrogate {
  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    return process.fit(KrigingPosterior.own(data, level), previous, random);
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    return new KrigingPosterior(
        process.condition(KrigingPosterior.own(data, level), parameters), data, level);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return capability.isAssignableFrom(Kriging.class)
        || process.settings().correlationsOffer(capability);
  }
}
