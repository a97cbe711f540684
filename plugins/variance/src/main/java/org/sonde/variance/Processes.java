package org.sonde.variance;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Transformed;

/** The Gaussian processes behind posteriors, for methods that work with a kernel. */
final class Processes {
  private Processes() {}

  /** The process in the output's units if there is one, and otherwise the latent posterior. */
  static Posterior behind(Posterior posterior) {
    Posterior latent = Transformed.latentOf(posterior);
    return posterior
        .capability(Kriging.class)
        .or(() -> latent.capability(Kriging.class))
        .map(Posterior.class::cast)
        .orElse(latent);
  }

  /** The situation with that in place of each posterior that passes the test. */
  static Situation in(Situation situation, Predicate<Posterior> wanted) {
    Map<String, Posterior> processes = new LinkedHashMap<>(situation.posteriors());
    processes.replaceAll((output, own) -> wanted.test(own) ? behind(own) : own);
    return situation.with(situation.problem(), processes);
  }
}
