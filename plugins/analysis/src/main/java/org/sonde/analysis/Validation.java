package org.sonde.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.step.Study;
import org.sonde.numerics.Normal;

/** Judges one output's emulator: warns the study of its shortcomings, and gives the figures. */
record Validation(Study study, StudyGoal goal, String output, Posterior posterior) {
  /** A cautious allowance for how much each fitted parameter per run can flatter the error. */
  private static final double FLATTERY = 2.5;

  Map<String, Object> against(Observations truth, String method) {
    Map<String, Object> figures = judge(method, Accuracy.against(posterior, truth), 1);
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
    // About d + 2 parameters were fitted to the run that is left out too.
    double parametersPerRun =
        (problem.domain().dimension() + 2.0) / posterior.observations().size();
    double optimism = Math.exp(Math.min(1, FLATTERY * parametersPerRun));
    return judge("leave-one-out", Accuracy.leaveOneOut(problem, posterior), optimism);
  }

  private Map<String, Object> judge(String method, Accuracy accuracy, double optimism) {
    Goal needs = goal.needs();
    // An optimum or an excursion set needs accuracy in one range only, which these cannot judge.
    if (needs.global() || !output.equals(needs.output())) {
      new Shortcomings(accuracy, optimism).warnings(output).forEach(study::warn);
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
