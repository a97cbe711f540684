package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.engine.emulator.EmulatorFile;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.workflow.Workflow;

/** What is drawn from the runs that a surrogate learns from. */
public final class Fitted {
  private Fitted() {}

  /** The values of one output among these runs. */
  public static Observations observations(Problem problem, List<RunRecord> runs, String output) {
    return observations(runs, output, run -> problem.domain().toScaled(run.inputs()));
  }

  static Observations observations(
      List<RunRecord> runs, String output, Function<RunRecord, double[]> points) {
    List<RunRecord> valued =
        runs.stream().filter(run -> run.outputs().containsKey(output)).toList();
    return new Observations(
        output,
        valued.stream().map(points).toArray(double[][]::new),
        valued.stream().mapToInt(RunRecord::level).toArray(),
        valued.stream()
            .mapToDouble(run -> run.outputs().getOrDefault(output, Double.NaN))
            .toArray());
  }

  /**
   * The best top-level run in the domain that meets every constraint, if the goal is an optimum.
   */
  public static Optional<RunRecord> best(Problem problem, Goal goal, List<RunRecord> runs) {
    return runs.stream()
        .filter(run -> goal.optimises() && run.level() == problem.topLevel())
        .filter(run -> Double.isFinite(loss(goal, run.outputs())))
        .filter(run -> problem.domain().admits(problem.domain().toScaled(run.inputs())))
        .min(Comparator.comparingDouble(run -> loss(goal, run.outputs())));
  }

  /** What the goal wants low; infinite if the outputs lack it or miss a constraint. */
  public static double loss(Goal goal, Map<String, Double> outputs) {
    Double value = outputs.get(goal.output());
    boolean feasible =
        goal.constraints().stream()
            .allMatch(bound -> bound.holds(outputs.getOrDefault(bound.output(), Double.NaN)));
    return value != null && feasible ? goal.sign() * value : Double.POSITIVE_INFINITY;
  }

  /** A study's emulator, fitted from its journal and written nowhere; empty if it has no data. */
  public static Optional<EmulatorFile> emulator(Workflow workflow, Path study) {
    try (Logbook book = new Logbook(study)) {
      return new Fits(workflow, book).emulator(false).map(Fits.Saved::file);
    }
  }
}
