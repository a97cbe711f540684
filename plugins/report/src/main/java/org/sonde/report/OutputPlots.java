package org.sonde.report;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Relaxed;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;

/**
 * Gathers the plots of one output.
 *
 * @param predictions about how many its slices may use
 * @param allowance the time for its curve against cost
 */
record OutputPlots(
    Problem problem,
    Optional<Sliders> sliders,
    int predictions,
    History history,
    Duration allowance,
    Notes notes) {
  void addTo(Fields data, OutputView view) {
    String name = view.output();
    Posterior posterior = view.posterior();
    data.with("evidence", view.heldOut().size() == 0 ? null : view.checks());
    data.with("forecasts", history.forecasts(name));
    sliders
        .map(each -> new Slices(problem.domain(), each, posterior))
        .flatMap(slices -> notes.attempt("plots of " + name, () -> slices.data(predictions)))
        .ifPresent(slices -> data.with("slices", slices));
    Goal goal = problem.goal();
    if (goal.global() || (name.equals(goal.output()) && history.hasEstimate(posterior))) {
      notes
          .attempt("curve against cost", () -> history.of(view, allowance))
          .ifPresent(curve -> data.with("history", curve));
    }
    posterior
        .capability(Relaxed.class)
        .flatMap(relaxed -> notes.attempt("relaxed values", () -> relaxedPairs(relaxed)))
        .ifPresent(pairs -> data.with("relaxed", pairs));
  }

  private List<double[]> relaxedPairs(Relaxed posterior) {
    Observations own = posterior.observations().atLevel(problem.topLevel());
    double[] raw = own.values();
    double[] means = posterior.means(own.points());
    return Arrays.stream(raw).noneMatch(posterior::relaxes)
        ? List.of()
        : Thinning.of(raw.length)
            .mapToObj(i -> new double[] {raw[i], means[i], posterior.relaxes(raw[i]) ? 1 : 0})
            .toList();
  }
}
