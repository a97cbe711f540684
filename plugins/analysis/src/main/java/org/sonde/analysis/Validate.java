package org.sonde.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;

/**
 * Publishes how good the emulator and its design are, and what it says about an excursion set.
 *
 * @param table true values; empty for none
 * @param freshRuns how many true values to simulate
 */
record Validate(Surrogate surrogate, List<Run> table, int freshRuns) implements Step {
  @Override
  public Action next(Study study) {
    // No validation run is ever fitted, so those of any step serve, and none is paid for twice.
    List<Run> fresh =
        study.runs().stream()
            .filter(run -> run.purpose() == Run.Purpose.VALIDATION)
            .filter(run -> run.site().level() == study.problem().topLevel())
            .limit(freshRuns)
            .toList();
    List<Site> sites =
        fresh.size() < freshRuns ? freshSites(study, freshRuns - fresh.size()) : List.of();
    if (!sites.isEmpty()) {
      return new Action.Start(sites, Run.Purpose.VALIDATION);
    }
    if (!study.pending().isEmpty()) {
      return new Action.Await();
    }
    Problem problem = study.problem();
    Map<String, Posterior> posteriors = study.posteriors(surrogate, 1);
    Map<String, Object> validation = new LinkedHashMap<>();
    for (String output : problem.outputs()) {
      Posterior posterior = posteriors.get(output);
      if (posterior != null) {
        validation.put(output, judge(study, output, posterior, freshRuns > 0 ? fresh : table));
      }
    }
    study.publish("validation", validation);
    Contribution.publish(study, surrogate, posteriors);
    Posterior target = posteriors.get(problem.goal().output());
    if (target != null) {
      study.publish("design", DesignDiagnostics.of(problem, target, study.random("design")));
      PredictedOptimum.of(problem, posteriors)
          .ifPresent(optimum -> study.publish("optimum", optimum));
      if (problem.goal().kind() == Goal.Kind.EXCURSION) {
        study.publish("excursion", ExcursionVolume.of(problem, target, study.random("excursion")));
      }
    }
    return new Action.Done("");
  }

  @Override
  public boolean simulates() {
    return freshRuns > 0;
  }

  /** Integer inputs can bring up a point that was already run, and that would prove nothing. */
  private List<Site> freshSites(Study study, int count) {
    Set<Site> known = study.runs().stream().map(Run::site).collect(Collectors.toSet());
    Problem problem = study.problem();
    int drawn = 2 * (count + known.size());
    return Arrays.stream(problem.domain().spread(drawn, study.random("points")))
        .map(point -> new Site(point, problem.topLevel()))
        .filter(site -> !known.contains(site))
        .distinct()
        .limit(count)
        .toList();
  }

  private Map<String, Object> judge(
      Study study, String output, Posterior posterior, List<Run> truth) {
    Goal goal = study.problem().goal();
    boolean target = output.equals(goal.output());
    List<Run> rows = truth.stream().filter(run -> run.outputs().containsKey(output)).toList();
    Map<String, Object> result = new LinkedHashMap<>();
    Accuracy accuracy;
    if (rows.isEmpty()) {
      if (freshRuns > 0 || !table.isEmpty()) {
        study.warn(
            "There is no new true value of '"
                + output
                + "', so it was validated by leave-one-out.");
      }
      result.put("method", "leave-one-out");
      int runs = posterior.observations().atLevel(study.problem().topLevel()).size();
      if (runs < 2) {
        result.put("points", runs);
        study.warn(
            "The emulator of '"
                + output
                + "' could not be validated: leave-one-out needs 2 top-level runs, and it has "
                + runs
                + ".");
        return result;
      }
      accuracy = LeaveOneOut.of(study.problem(), posterior);
      result.putAll(accuracy.figures());
    } else {
      double[][] points = rows.stream().map(run -> run.site().point()).toArray(double[][]::new);
      double[] values =
          rows.stream()
              .mapToDouble(run -> run.outputs().getOrDefault(output, Double.NaN))
              .toArray();
      Prediction prediction = posterior.predict(points);
      accuracy =
          new Accuracy(
              values,
              posterior.noisy() ? widened(prediction, posterior.noise(points)) : prediction,
              1);
      result.put("method", freshRuns > 0 ? "fresh-runs" : "table");
      result.putAll(accuracy.figures());
      if (target && goal.threshold().isPresent()) {
        result.put(
            "misclassified",
            new Exceedance(goal.threshold().getAsDouble()).misclassified(prediction, values));
      }
    }
    // An optimum or an excursion set needs accuracy in one range only, which these cannot judge.
    if (!target || goal.kind() == Goal.Kind.EMULATE) {
      accuracy.warnings(output).forEach(study::warn);
    }
    return result;
  }

  private static Prediction widened(Prediction prediction, double[] noise) {
    double[] variances = new double[noise.length];
    Arrays.setAll(variances, i -> prediction.variances()[i] + noise[i]);
    return new Prediction(prediction.means(), variances);
  }
}
