package org.sonde.multilevel;

import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Settings;

/** Fits and conditions the {@link LevelModel} of one level. */
interface LevelFitter {
  Settings settings();

  Parameters fit(Pairs pairs, Parameters previous, RandomGenerator random);

  LevelModel condition(Pairs pairs, Parameters parameters);

  default GaussianProcess process() {
    return new GaussianProcess(settings());
  }

  /**
   * The level's own process, conditioned on its training data, such as the residuals from the level
   * below.
   */
  default KrigingPosterior part(Observations data, Parameters parameters) {
    return new KrigingPosterior(process().condition(data, parameters), data, 0);
  }
}
