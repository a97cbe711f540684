package org.sonde.engine.execution;

import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Request;
import org.sonde.engine.domain.InputSpace;

/**
 * One paid attempt at a run.
 *
 * @param attempt from 1; it rises only after the simulator itself has failed
 */
public record Task(Request request, int level, int attempt) {
  /** The task for a run with these inputs, in the problem's order. */
  public static Task of(
      Problem problem, long studySeed, int run, int level, double[] values, int attempt) {

    return new Task(
        new Request(run, Seeds.ofRun(studySeed, run), InputSpace.byName(problem.domain(), values)),
        level,
        attempt);
  }

  public int run() {
    return request.run();
  }

  /** The inputs in the problem's order. */
  public double[] values() {
    return request.inputs().values().stream().mapToDouble(Double::doubleValue).toArray();
  }
}
