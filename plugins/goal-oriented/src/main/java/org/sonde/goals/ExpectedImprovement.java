package org.sonde.goals;

import java.util.ArrayList;
import java.util.List;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;

/**
 * The {@code ei} acquisition: σ·(zΦ(z) + φ(z)) with z = (best − μ)/σ, times the probability that
 * the constraints hold.
 */
@Extension
public final class ExpectedImprovement implements Acquisition.Factory<NoOptions> {
  @Override
  public String name() {
    return "ei";
  }

  @Override
  public String summary() {
    return "How much a run is expected to improve on the best one, if it meets the constraints.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Acquisition create(NoOptions options, Setup setup) {
    Race.require(name(), setup);
    return situation -> score(Race.of(situation));
  }

  private static Score score(Race race) {
    if (race.best().isEmpty()) {
      return race.chanceOfFeasible();
    }
    double best = race.best().getAsDouble();
    List<Score> logFactors = new ArrayList<>(race.feasibility().logChances());
    logFactors.add(
        new Marginal(
            race.target(),
            (mean, sd) -> {
              double z = (best - race.sign() * mean) / sd;
              return new Marginal.Value(
                  Math.log(sd) + Tails.logImprovement(z),
                  -race.sign() * Tails.improvementSlope(z) / sd,
                  Tails.densityOverImprovement(z) / sd);
            }));
    return new LogProduct(logFactors, race::hints);
  }
}
