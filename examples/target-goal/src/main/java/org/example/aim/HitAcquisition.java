package org.example.aim;

import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.model.Prediction;

/**
 * The acquisition {@code hit}: σ² − (μ − target)², which is positive where a hit is within one sd.
 */
@Extension
public final class HitAcquisition implements Acquisition.Factory<NoOptions> {
  @Override
  public String name() {
    return "hit";
  }

  @Override
  public String summary() {
    return "How near to its target an output may be.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Acquisition create(NoOptions options, Setup setup) {
    if (setup.problem().goal().contour().isEmpty()) {
      setup.reject("", "it needs a goal that seeks one value, such as target");
    }
    double target = setup.problem().goal().contour().orElse(0);
    return situation ->
        points -> {
          Prediction belief = situation.target().predict(points);
          return IntStream.range(0, points.length)
              .mapToDouble(i -> belief.variances()[i] - Math.pow(belief.means()[i] - target, 2))
              .toArray();
        };
  }
}
