package org.sonde.engine.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.text.Tree;
import org.sonde.numerics.ParetoFront;

/**
 * The runs that contend and that no other dominates, for a goal with several objectives.
 *
 * @param runs best first in the first objective
 */
public record Front(Problem problem, List<Run> runs, ParetoFront losses) {
  public static final String FILE = "front.csv";

  public static Front of(Problem problem, List<Run> ended) {
    List<Run> contenders = ended.stream().filter(problem::contends).toList();
    ParetoFront losses =
        ParetoFront.of(
            contenders.stream()
                .map(run -> problem.goal().losses(run.outputs()))
                .toArray(double[][]::new));
    return new Front(
        problem, Arrays.stream(losses.members()).mapToObj(contenders::get).toList(), losses);
  }

  /** A reference point by output and in the outputs' own sense, as far as it is known. */
  public static Tree named(Goal goal, double[] reference) {
    Tree named = new Tree();
    for (int k = 0; k < reference.length; k++) {
      Goal.Objective objective = goal.objectives().get(k);
      if (!Double.isNaN(reference[k])) {
        named.with(objective.output(), objective.sign() * reference[k] + 0.0);
      }
    }
    return named;
  }

  /** A run as the summary lists it. */
  static Tree entry(Problem problem, Run run) {
    Map<String, Double> numbers = new LinkedHashMap<>(run.outputs());
    numbers.keySet().removeAll(run.curves().keySet());
    return new Tree()
        .with("run", run.id())
        .with("inputs", problem.domain().shown(run.inputs()))
        .with("outputs", numbers);
  }

  void addTo(Tree summary) {
    double[] reference = losses.reference(problem.goal().referenceLosses());
    summary
        .with("front", runs.stream().map(run -> entry(problem, run)).toList())
        .with("hypervolume", losses.hypervolume(reference))
        .with("reference", named(problem.goal(), reference));
  }
}
