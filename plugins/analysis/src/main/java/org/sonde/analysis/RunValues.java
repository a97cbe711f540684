package org.sonde.analysis;

import java.util.List;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Run;

/** Reads one output off some runs. */
public final class RunValues {
  private RunValues() {}

  /** NaN if the run did not give it. */
  public static double of(String output, Run run) {
    return run.outputs().getOrDefault(output, Double.NaN);
  }

  /** From the runs that gave it. */
  public static Observations of(String output, List<Run> runs) {
    List<Run> known = runs.stream().filter(run -> run.outputs().containsKey(output)).toList();
    return new Observations(
        output,
        known.stream().map(run -> run.site().point()).toArray(double[][]::new),
        known.stream().mapToInt(run -> run.site().level()).toArray(),
        known.stream().mapToDouble(run -> of(output, run)).toArray());
  }
}
