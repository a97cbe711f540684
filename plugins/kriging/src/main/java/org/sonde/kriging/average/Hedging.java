package org.sonde.kriging.average;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.process.FamilyFitter;

/**
 * Weighs an average over all levels against one of the top level alone, so that levels that mislead
 * do little harm.
 */
record Hedging(Averaging levelled, Averaging alone) implements Surrogate {
  private static final String ALONE = "top-level-alone";
  private static final String TRUST = "_trust";

  /** The power of the mean squared errors' ratio that gives the odds, as sharp as in an average. */
  private static final double SHARPNESS = 3.5;

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    Parameters fitted = levelled.fit(data, previous, random);
    Problem problem = levelled.problem();
    if (!problem.goal().global() || levelled.fewTopRuns(data)) {
      return fitted;
    }
    Parameters own = alone.fit(data, previous.part(ALONE), random);
    Optional<Mixture> with = levelled.mixture(data, fitted);
    Optional<Mixture> without = alone.mixture(data, own);
    if (with.isEmpty() || without.isEmpty()) {
      return fitted;
    }
    Weighing weighing = new Weighing(levelled, data, random);
    // All that the top level alone learns, it learns from the runs that test it.
    double optimism =
        FamilyFitter.optimism(2 * problem.domain().dimension() + 1, alone.own(data).size());
    double odds =
        Math.pow(weighing.error(with.get()) / weighing.error(without.get()) / optimism, SHARPNESS);
    return fitted.withPart(ALONE, own).with(TRUST, Double.isNaN(odds) ? 1 : 1 / (1 + odds));
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    double trust = parameters.find(TRUST).map(saved -> saved[0]).orElse(1.0);
    Optional<Mixture> without =
        1 - trust < ModelSearch.LEAST_WEIGHT
            ? Optional.empty()
            : alone.mixture(data, parameters.part(ALONE));
    int top = levelled.problem().topLevel();
    return levelled
        .mixture(data, parameters)
        .<Posterior>map(with -> without.isEmpty() ? with : new Hedge(with, without, trust, top))
        .orElseGet(() -> levelled.condition(data, parameters));
  }

  @Override
  public boolean offers(Class<?> capability) {
    return levelled.offers(capability);
  }
}
