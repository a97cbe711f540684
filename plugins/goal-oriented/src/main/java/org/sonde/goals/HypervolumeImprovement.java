package org.sonde.goals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;

/**
 * The {@code ehvi} acquisition: the expected hypervolume improvement, times the probability that
 * the constraints hold. With one objective it is the expected improvement.
 */
@Extension
public final class HypervolumeImprovement implements Acquisition.Factory<NoOptions> {
  @Override
  public String name() {
    return "ehvi";
  }

  @Override
  public String summary() {
    return "How much hypervolume a run is expected to add to the front, if it meets the constraints.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Acquisition create(NoOptions options, Setup setup) {
    if (setup.problem().goal().objectives().isEmpty()) {
      setup.reject("", "ehvi looks for a front; set goal to {kind: pareto, objectives: ...}");
    }
    return HypervolumeImprovement::score;
  }

  private static Score score(Situation situation) {
    ConstraintModel feasibility = new ConstraintModel(situation.latent());
    List<Score> logFactors = new ArrayList<>(feasibility.logChances());
    Optional<IncumbentFront> front = IncumbentFront.of(situation, feasibility);
    front.ifPresent(known -> logFactors.add(known.logImprovement()));
    double[][] hints = front.map(known -> known.hints(situation.random())).orElse(new double[0][]);
    return new LogProduct(logFactors, () -> hints);
  }
}
