package org.sonde.answers;

import java.util.Arrays;
import java.util.List;
import org.sonde.api.goal.Results;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.numerics.ParetoFront;

/**
 * The front of the values that runs gave.
 *
 * @param contenders the feasible top-level runs that gave every objective, by number
 * @param runs those on the front, best first in the first objective
 */
record ObservedFront(Goal goal, List<Run> contenders, List<Run> runs, ParetoFront losses) {
  static ObservedFront of(Results results) {
    return of(
        results.problem().goal(),
        results.runs().stream().filter(results.problem()::contends).toList());
  }

  private static ObservedFront of(Goal goal, List<Run> contenders) {
    ParetoFront losses =
        ParetoFront.of(
            contenders.stream().map(run -> goal.losses(run.outputs())).toArray(double[][]::new));
    return new ObservedFront(
        goal,
        contenders,
        Arrays.stream(losses.members()).mapToObj(contenders::get).toList(),
        losses);
  }

  /** As it stood after the run with this number. */
  ObservedFront after(int last) {
    return of(goal, contenders.stream().filter(run -> run.id() <= last).toList());
  }

  double[] reference() {
    return losses.reference(goal.referenceLosses());
  }

  static double[][] points(List<Run> runs) {
    return runs.stream().map(run -> run.site().point()).toArray(double[][]::new);
  }
}
