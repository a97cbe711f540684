package org.sonde.calibration;

import java.util.Arrays;
import java.util.List;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;

/** The {@code posterior-imse} acquisition. */
@Extension
public final class PosteriorImse implements Acquisition.Factory<NoOptions> {
  static final String NAME = "posterior-imse";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "For calibrate: the emulators' variance that a run removes where the posterior lies, beside the measurements' own.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Acquisition create(NoOptions options, Setup setup) {
    if (!(setup.goal().orElse(null) instanceof Calibration goal)) {
      throw new OptionException("", "it needs the goal calibrate; use another acquisition");
    }
    return new Rule(goal.experiment(), new LastResult<>());
  }

  /** The levels of one decision share its posterior, so that their scores compare. */
  private record Rule(Experiment experiment, LastResult<PosteriorNodes> last)
      implements Acquisition {
    @Override
    public boolean weighsLevels() {
      return true;
    }

    @Override
    public Score prepare(Situation situation) {
      if (!Emulators.missing(experiment, situation.posteriors()).isEmpty()) {
        double[][] taken =
            situation.runs().stream().map(run -> run.site().point()).toArray(double[][]::new);
        return points ->
            Arrays.stream(points)
                .mapToDouble(x -> Math.min(1e3, experiment.domain().distanceToNearest(x, taken)))
                .toArray();
      }
      return last.of(
              List.of(situation.posteriors(), situation.random()),
              () ->
                  new PosteriorNodes(
                      new Emulators(experiment, situation.posteriors()),
                      situation.problem().topLevel(),
                      situation.random()))
          .score(situation.level());
    }
  }
}
