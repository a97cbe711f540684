package org.sonde.api.step;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Site;

/**
 * What was said of a run before it was made. It is journalled with the proposal, so the run tests
 * it fairly.
 *
 * @param why why this point and level were chosen; empty if the step did not say
 * @param predicted by output; empty if the step had no model
 */
public record Forecast(String why, Map<String, Belief> predicted) {
  /** A prediction of the run's own value, so that its standard deviation includes any noise. */
  public record Belief(double mean, double sd) {}

  /** Predicts a run from the posteriors by which a step chose it, if they know its level. */
  public static Forecast of(
      String why, Site site, int topLevel, Map<String, Posterior> posteriors) {
    double[][] point = {site.point()};
    Map<String, Belief> predicted = new LinkedHashMap<>();
    posteriors.forEach(
        (output, top) -> {
          Optional<Posterior> own =
              site.level() == topLevel
                  ? Optional.of(top)
                  : top.capability(Levelled.class).map(levelled -> levelled.level(site.level()));
          // A curve has no one value to forecast.
          own.filter(posterior -> CurvePosterior.of(top).isEmpty())
              .ifPresent(
                  posterior -> {
                    Prediction belief = posterior.predict(point);
                    double sd = Math.sqrt(belief.variances()[0] + posterior.noise(point)[0]);
                    if (Double.isFinite(belief.means()[0] + sd)) {
                      predicted.put(output, new Belief(belief.means()[0], sd));
                    }
                  });
        });
    return new Forecast(why, predicted);
  }
}
