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
    Incumbent.require(name(), setup);
    return situation -> score(Incumbent.of(situation));
  }

  private static Score score(Incumbent incumbent) {
    if (incumbent.best().isEmpty()) {
      return incumbent.chanceOfFeasible();
    }
    double best = incumbent.best().getAsDouble();
    List<Score> logFactors = new ArrayList<>(incumbent.feasibility().logChances());
    logFactors.add(
        new Marginal(
            incumbent.target(),
            (mean, sd) -> {
              double z = (best - incumbent.sign() * mean) / sd;
              return new Marginal.Value(
                  Math.log(sd) + NormalTails.logImprovement(z),
                  -incumbent.sign() * NormalTails.improvementSlope(z) / sd,
                  NormalTails.densityOverImprovement(z) / sd);
            }));
    return new LogProduct(logFactors, incumbent::hints);
  }
}
