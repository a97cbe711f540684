package org.sonde.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.goal.Results;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Residuals;
import org.sonde.api.model.Transform;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.numerics.ParetoFront;

/** What the emulators of the objectives and constraints believe together. */
final class FrontEmulators {
  /**
   * The belief at one point.
   *
   * @param means the objectives' losses
   * @param logNormal for each objective, whether it was fitted on a log scale
   * @param slack by how many standard deviations the nearest constraint holds
   */
  record Belief(double[] point, double[] means, double[] sds, boolean[] logNormal, double slack) {
    /** The losses, each worse by so many standard deviations. */
    double[] losses(double deviations) {
      return IntStream.range(0, means.length).mapToDouble(k -> loss(k, deviations)).toArray();
    }

    private double loss(int k, double deviations) {
      if (!logNormal[k] || deviations == 0 || means[k] == 0) {
        return means[k] + deviations * sds[k];
      }
      double variance = Math.log1p(Math.pow(sds[k] / means[k], 2));
      return means[k]
          * Math.exp(Math.signum(means[k]) * deviations * Math.sqrt(variance) - variance / 2);
    }
  }

  private final Results results;
  private final Goal goal;
  private final Map<String, Double> widening = new LinkedHashMap<>();

  private FrontEmulators(Results results) {
    this.results = results;
    goal = results.problem().goal();
    goal.required().forEach(output -> widening.put(output, widening(posterior(output))));
  }

  /** Empty unless each of them has an emulator. */
  static Optional<FrontEmulators> of(Results results) {
    return results.posteriors().keySet().containsAll(results.problem().goal().required())
        ? Optional.of(new FrontEmulators(results))
        : Optional.empty();
  }

  /** Those of the beliefs that are on the front, if all is worse by so many standard deviations. */
  static List<Belief> front(List<Belief> beliefs, double deviations) {
    List<Belief> feasible = beliefs.stream().filter(each -> each.slack() >= deviations).toList();
    return Arrays.stream(ParetoFront.of(losses(feasible, deviations)).members())
        .mapToObj(feasible::get)
        .toList();
  }

  static double[][] losses(List<Belief> beliefs, double deviations) {
    return beliefs.stream().map(each -> each.losses(deviations)).toArray(double[][]::new);
  }

  Posterior posterior(String output) {
    return Objects.requireNonNull(results.posteriors().get(output));
  }

  boolean noisy() {
    return goal.required().stream().anyMatch(output -> posterior(output).noisy());
  }

  List<Belief> at(double[][] points) {
    return beliefs(points, List.of());
  }

  /** A run that would give the same again knows better than any model of it. */
  List<Belief> atRuns(List<Run> runs) {
    return beliefs(ObservedFront.points(runs), runs);
  }

  /** The runs on the front of the means. With noise, the observed front is only the luckiest. */
  List<Map<String, Object>> predictedFront(ObservedFront observed) {
    Problem problem = results.problem();
    Problem unbounded =
        problem.with(Goal.of(goal.output(), goal.objectives(), List.of(), List.of()));
    List<Run> runs =
        noisy() ? results.runs().stream().filter(unbounded::contends).toList() : observed.runs();
    List<Belief> beliefs = atRuns(runs);
    List<Map<String, Object>> entries = new ArrayList<>();
    for (Belief belief : front(beliefs, 0)) {
      Run run = runs.get(beliefs.indexOf(belief));
      Map<String, Object> means = new LinkedHashMap<>();
      Map<String, Object> sds = new LinkedHashMap<>();
      for (int k = 0; k < belief.means().length; k++) {
        Goal.Objective objective = goal.objectives().get(k);
        means.put(objective.output(), objective.sign() * belief.means()[k]);
        sds.put(objective.output(), belief.sds()[k]);
      }
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("run", run.id());
      entry.put("inputs", problem.domain().shown(run.inputs()));
      entry.put("mean", means);
      entry.put("sd", sds);
      entries.add(entry);
    }
    return entries;
  }

  private List<Belief> beliefs(double[][] points, List<Run> runs) {
    if (points.length == 0) {
      return List.of();
    }
    int count = goal.objectives().size();
    double[][] means = new double[points.length][count];
    double[][] sds = new double[points.length][count];
    boolean[] logNormal = new boolean[count];
    double[] slack = new double[points.length];
    Arrays.fill(slack, Double.POSITIVE_INFINITY);
    for (int k = 0; k < count; k++) {
      Goal.Objective objective = goal.objectives().get(k);
      Prediction belief = predict(objective.output(), points, runs);
      logNormal[k] = Transformed.transformOf(posterior(objective.output())) != Transform.NONE;
      for (int i = 0; i < points.length; i++) {
        means[i][k] = objective.sign() * belief.means()[i];
        sds[i][k] = Math.sqrt(belief.variances()[i]);
      }
    }
    for (Goal.Constraint bound : goal.constraints()) {
      Prediction belief = predict(bound.output(), points, runs);
      for (int i = 0; i < points.length; i++) {
        double mean = belief.means()[i];
        double room = Math.min(mean - bound.lower(), bound.upper() - mean);
        double sd = Math.sqrt(belief.variances()[i]);
        slack[i] = Math.min(slack[i], room >= 0 && sd == 0 ? Double.POSITIVE_INFINITY : room / sd);
      }
    }
    return IntStream.range(0, points.length)
        .mapToObj(i -> new Belief(points[i], means[i], sds[i], logNormal, slack[i]))
        .toList();
  }

  private Prediction predict(String output, double[][] points, List<Run> runs) {
    Posterior posterior = posterior(output);
    if (!runs.isEmpty() && !posterior.noisy()) {
      return new Prediction(
          runs.stream().mapToDouble(run -> run.value(output)).toArray(), new double[runs.size()]);
    }
    Prediction own = posterior.predict(points);
    double factor = widening.getOrDefault(output, 1.0);
    return new Prediction(
        own.means(), Arrays.stream(own.variances()).map(v -> v * factor).toArray());
  }

  /** The factor by which the variances fall short of the errors at runs that are left out. */
  private double widening(Posterior posterior) {
    try {
      return Math.max(
          1,
          Arrays.stream(
                  Residuals.leaveOneOut(
                          Transformed.latentOf(posterior), results.problem().topLevel())
                      .standardisedSquares())
              .filter(Double::isFinite)
              .average()
              .orElse(1));
    } catch (UnsupportedOperationException cannotLeaveOut) {
      return 1;
    }
  }
}
