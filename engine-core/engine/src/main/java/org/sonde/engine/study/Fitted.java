package org.sonde.engine.study;

import java.util.List;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.journal.RunRecord;

/** Picks out what a surrogate learns from. */
public final class Fitted {
  private Fitted() {}

  /** The values of one output among these runs, without the validation runs. */
  public static Observations observations(Problem problem, List<RunRecord> runs, String output) {
    List<RunRecord> valued =
        runs.stream()
            .filter(
                run -> run.purpose() != Run.Purpose.VALIDATION && run.outputs().containsKey(output))
            .toList();
    return new Observations(
        output,
        valued.stream()
            .map(RunRecord::inputs)
            .map(problem.domain()::toScaled)
            .toArray(double[][]::new),
        valued.stream().mapToInt(RunRecord::level).toArray(),
        valued.stream()
            .mapToDouble(run -> run.outputs().getOrDefault(output, Double.NaN))
            .toArray());
  }
}
