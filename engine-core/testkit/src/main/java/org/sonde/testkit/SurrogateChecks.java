package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Anova;
import org.sonde.api.model.Increments;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Nested;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Site;

/** What surrogates and their posteriors promise. */
final class SurrogateChecks {
  private static final int TOP_RUNS = 16;
  private static final List<Class<? extends Posterior>> CAPABILITIES =
      List.of(
          Joint.class, Kriging.class, Levelled.class, Nested.class, Increments.class, Anova.class);

  private SurrogateChecks() {}

  static Posterior fitted(Surrogate surrogate, Observations data) {
    return surrogate.condition(data, surrogate.fit(data, Parameters.NONE, Trial.random()));
  }

  static void consistent(Trial trial) {
    Surrogate surrogate = trial.make(Surrogate.class);
    int top = trial.load().problem().topLevel();
    // Without a kink, a fit can be so ill-conditioned that differences show only its rounding.
    Observations data =
        trial.observe(TOP_RUNS, x -> Trial.wave(x) + Math.abs(x[x.length - 1] - 0.2));
    double[][] points = trial.probes(8);
    Posterior posterior = fitted(surrogate, data);
    Prediction prediction = sound(posterior.predict(points), points.length);

    Prediction again = fitted(trial.make(Surrogate.class), data).predict(points);
    assertThat(again.means()).as("the means of a second fit").containsExactly(prediction.means());
    assertThat(again.variances()).containsExactly(prediction.variances());
    assertThat(posterior.means(points)).containsExactly(prediction.means(), within(1e-6));
    assertThat(posterior.observations().atLevel(top).values())
        .containsExactly(data.atLevel(top).values());
    sound(posterior.leaveOneOut(), TOP_RUNS);
    sound(new Prediction(prediction.means(), posterior.noise(points)), points.length);
    Differences.assertGradient(
        posterior.slope(points[0]).meanGradient(),
        x -> posterior.means(new double[][] {x})[0],
        points[0],
        1e-3);
    hasWhatIsOffered(surrogate, posterior, points);
    posterior
        .update(Problems.observe(new double[][] {points[0]}, top, Trial::wave))
        .ifPresent(
            updated ->
                assertThat(updated.observations().atLevel(top).size()).isEqualTo(TOP_RUNS + 1));
    posterior.capability(Joint.class).ifPresent(joint -> joint(joint, points, prediction, top));
  }

  /**
   * A posterior may have more than is offered. Each capability must be a view of the same belief.
   */
  static void hasWhatIsOffered(Surrogate surrogate, Posterior posterior, double[][] points) {
    double[] means = posterior.means(points);
    for (Class<? extends Posterior> type : CAPABILITIES) {
      Optional<? extends Posterior> view = posterior.capability(type);
      if (surrogate.offers(type)) {
        assertThat(view)
            .as("the capability %s, which the surrogate offers", type.getSimpleName())
            .isPresent();
      }
      view.ifPresent(
          found ->
              assertThat(found.means(points))
                  .as("the means as a %s", type.getSimpleName())
                  .containsExactly(means, within(1e-6)));
    }
  }

  static void robust(Trial trial) {
    Surrogate surrogate = trial.make(Surrogate.class);
    double[][] points = trial.probes(8);
    int top = trial.load().problem().topLevel();
    Observations constant = trial.observe(TOP_RUNS, x -> 7).atLevel(top);
    assertThat(sound(fitted(surrogate, constant).predict(points), points.length).means()[0])
        .isCloseTo(7, within(1e-3));
    sound(fitted(surrogate, trial.observe(1, Trial::wave)).predict(points), points.length);
    if (surrogate.offers(Joint.class)) {
      sound(fitted(surrogate, constant.where(i -> false)).predict(points), points.length);
    }
  }

  private static void joint(Joint joint, double[][] points, Prediction prediction, int top) {
    double[] variances = prediction.variances();
    double tolerance = 1e-4 * Arrays.stream(variances).max().orElseThrow() + 1e-9;
    double[] covariances = joint.covariancesWith(points).at(points);
    Prediction given = joint.given(List.of(new Site(points[0], top))).predict(points);
    assertThat(given.means())
        .as("the means with a run pending")
        .containsExactly(prediction.means(), within(1e-4));
    for (int i = 0; i < points.length; i++) {
      assertThat(covariances[i * points.length + i])
          .as("a point's covariance with itself")
          .isCloseTo(variances[i], within(tolerance));
      assertThat(covariances[i * points.length])
          .as("symmetry")
          .isCloseTo(covariances[i], within(tolerance));
      assertThat(given.variances()[i])
          .as("a variance with a run pending")
          .isLessThanOrEqualTo(variances[i] + tolerance);
    }
  }

  private static Prediction sound(Prediction prediction, int size) {
    assertThat(Arrays.stream(prediction.means())).hasSize(size).allMatch(Double::isFinite);
    assertThat(Arrays.stream(prediction.variances()))
        .hasSize(size)
        .allMatch(variance -> variance >= 0);
    return prediction;
  }
}
