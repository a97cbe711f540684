package org.sonde.api.problem;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a workflow asks, apart from the methods that answer it.
 *
 * @param levels cheapest first, and never empty
 */
public record Problem(
    Domain domain, List<String> outputs, List<Level> levels, Goal goal, Budget budget) {
  public Problem {
    outputs = List.copyOf(outputs);
    levels = List.copyOf(levels);
  }

  /** The index of the level that the emulator predicts. */
  public int topLevel() {
    return levels.size() - 1;
  }

  /** The same problem with another goal. */
  public Problem with(Goal other) {
    return new Problem(domain, outputs, levels, other, budget);
  }

  /** Whether a run lies within the ranges and the region, and meets every constraint. */
  public boolean feasible(Run run) {
    return goal.feasible(run.outputs()) && domain.admits(run.site().point());
  }

  /**
   * Whether a run could be the best: a feasible top-level run with a value of the one objective.
   */
  public boolean contends(Run run) {
    return run.site().level() == topLevel()
        && Double.isFinite(goal.loss(run.outputs()))
        && feasible(run);
  }

  /** The first of the runs that contend and have the least loss. */
  public Optional<Run> best(List<Run> runs) {
    return runs.stream()
        .filter(this::contends)
        .min(Comparator.comparingDouble(run -> goal.loss(run.outputs())));
  }
}
