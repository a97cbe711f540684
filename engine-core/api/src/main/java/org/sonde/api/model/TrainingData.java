package org.sonde.api.model;

import java.util.List;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** One output's observations, with what else is known of the runs that they come from. */
public final class TrainingData {
  private final Problem problem;
  private final List<Run> runs;
  private final Observations observations;

  /** From those of the runs that gave the output, in their order. */
  public TrainingData(Problem problem, String output, List<Run> runs) {
    this(
        problem,
        runs.stream().filter(run -> run.outputs().containsKey(output)).toList(),
        Observations.of(output, runs));
  }

  private TrainingData(Problem problem, List<Run> runs, Observations observations) {
    this.problem = problem;
    this.runs = runs;
    this.observations = observations;
  }

  /** The same runs with other values of this output, such as transformed ones. */
  public TrainingData with(Observations values) {
    return new TrainingData(problem, runs, values);
  }

  public Observations observations() {
    return observations;
  }

  /** Another output's value at each observation; NaN where that run gave none. */
  public double[] other(String output) {
    return runs.stream().mapToDouble(run -> run.value(output)).toArray();
  }

  /**
   * Whether an observation's run lies in the domain and meets every constraint, at its own level.
   */
  public boolean feasible(int observation) {
    return problem.feasible(runs.get(observation));
  }
}
