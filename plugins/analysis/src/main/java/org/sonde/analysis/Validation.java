package org.sonde.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.sonde.analysis.error.CurveError;
import org.sonde.analysis.error.Evidence;
import org.sonde.analysis.error.HeldOutCurves;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.step.Study;
import org.sonde.numerics.Normal;

/** The raw measurements of one output's emulator. */
record Validation(Study study, StudyGoal goal, String output, Posterior posterior) {
  Map<String, Object> against(Observations truth, String method) {
    Map<String, Object> figures = judge(method, Accuracy.against(posterior, truth));
    goal.metrics(output)
        .forEach(
            (name, metric) ->
                figures.put(
                    name, metric.applyAsDouble(posterior.predict(truth.points()), truth.values())));
    return figures;
  }

  Map<String, Object> byLeaveOneOut() {
    Problem problem = study.problem();
    int runs = posterior.observations().atLevel(problem.topLevel()).size();
    if (runs < 2) {
      study.warn(
          "The emulator of '%s' could not be validated: leave-one-out needs 2 top-level runs, and it has %s."
              .formatted(output, runs));
      return heading("leave-one-out", runs);
    }
    return judge("leave-one-out", Accuracy.leaveOneOut(problem, posterior));
  }

  /** Over all the values of a curve. Its points are whole runs. */
  Map<String, Object> ofCurve(Evidence evidence, String source) {
    Optional<CurveError> measured = CurveError.measured(evidence);
    if (measured.isEmpty() && !evidence.trueRuns().isEmpty()) {
      study.warn(
          "There is no new true value of '%s', so it was cross-validated.".formatted(output));
    }
    String method = measured.isPresent() ? source : "cross-validation";
    Optional<HeldOutCurves> found =
        measured.or(() -> CurveError.crossValidated(evidence)).map(CurveError::curves);
    if (found.isEmpty()) {
      study.warn(
          "The emulator of '%s' could not be validated: it has too few top-level runs to fit without some. Give validate 'points' or 'against'."
              .formatted(output));
      return heading(method, 0);
    }
    HeldOutCurves curves = found.get();
    Map<String, Object> figures = judge(method, curves.accuracy());
    figures.put("points", curves.rows().size());
    figures.put("rmse", curves.rmse());
    figures.computeIfPresent("relative-rmse", (key, old) -> curves.rmse() / curves.spread());
    return figures;
  }

  private Map<String, Object> judge(String method, Accuracy accuracy) {
    // An optimum or an excursion set needs accuracy in one range only, which this cannot judge.
    if (goal.needs().global() && accuracy.bandsAreTooNarrow()) {
      study.warn(
          "The 95%% bands of '%s' cover only %s of %s true values, so they are too narrow."
              .formatted(output, accuracy.covered(Normal.BAND_95), accuracy.size()));
    }
    Map<String, Object> figures = heading(method, accuracy.size());
    figures.put("rmse", accuracy.rmse());
    if (accuracy.spread() > 0) {
      figures.put("relative-rmse", accuracy.rmse() / accuracy.spread());
    }
    figures.put("coverage95", accuracy.coverage(Normal.BAND_95));
    return figures;
  }

  private static Map<String, Object> heading(String method, int points) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("method", method);
    figures.put("points", points);
    return figures;
  }
}
