package org.sonde.goals;

import java.util.ArrayList;
import java.util.List;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Posterior;
import org.sonde.numerics.Points;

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
    return situation -> score(Incumbent.of(situation), 0);
  }

  /** The expected improvement on the incumbent's loss less the margin. */
  static Score score(Incumbent incumbent, double margin) {
    if (incumbent.best().isEmpty()) {
      return incumbent.chanceOfFeasible();
    }
    double best = incumbent.best().getAsDouble() - margin;
    List<Marginal> logFactors = new ArrayList<>(incumbent.feasibility().logChances());
    logFactors.add(logImprovement(incumbent.target(), incumbent.sign(), best));
    double[][] runs = incumbent.hints();
    if (logFactors.size() == 1) {
      return new LogProduct(logFactors, () -> runs);
    }
    // Along a constraint the peak can be too narrow for the search to find.
    double[] peak = GraduatedAscent.anywhere(logFactors, incumbent.domain()).from(runs[0]).point();
    return new LogProduct(logFactors, () -> Points.concat(runs, new double[][] {peak}));
  }

  /** The logarithm of the expected improvement on a loss, which is the output times the sign. */
  static Marginal logImprovement(Posterior target, double sign, double best) {
    return new Marginal(
        target,
        (mean, sd) -> {
          double z = (best - sign * mean) / sd;
          return new Marginal.Value(
              Math.log(sd) + NormalTails.logImprovement(z),
              -sign * NormalTails.improvementSlope(z) / sd,
              NormalTails.densityOverImprovement(z) / sd);
        });
  }
}
