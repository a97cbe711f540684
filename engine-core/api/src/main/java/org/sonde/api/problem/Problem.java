package org.sonde.api.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a workflow asks, apart from the methods that answer it.
 *
 * @param levels cheapest first, and never empty
 * @param declarations what the workflow says of each output, in their order
 */
public record Problem(
    Domain domain,
    List<String> outputs,
    List<Level> levels,
    Goal goal,
    Budget budget,
    List<Output> declarations) {
  public Problem {
    outputs = List.copyOf(outputs);
    levels = List.copyOf(levels);
    Map<String, Output> byName = new HashMap<>();
    declarations.forEach(output -> byName.put(output.name(), output));
    declarations =
        outputs.stream().map(name -> byName.getOrDefault(name, Output.named(name))).toList();
  }

  /** A problem whose outputs are only named. */
  public Problem(
      Domain domain, List<String> outputs, List<Level> levels, Goal goal, Budget budget) {
    this(domain, outputs, levels, goal, budget, List.of());
  }

  /**
   * What the workflow says of an output. Any other name has no unit, and its scale is automatic.
   */
  public Output output(String name) {
    int index = outputs.indexOf(name);
    return index < 0 ? Output.named(name) : declarations.get(index);
  }

  /** The outputs that runs and tables give: those without a formula. */
  public List<String> simulated() {
    return declarations.stream()
        .filter(output -> output.formula().isEmpty())
        .map(Output::name)
        .toList();
  }

  /** The index of the level that the emulator predicts. */
  public int topLevel() {
    return levels.size() - 1;
  }

  /** The same problem with another goal. */
  public Problem with(Goal other) {
    return new Problem(domain, outputs, levels, other, budget, declarations);
  }

  /** The same problem on another domain. */
  public Problem over(Domain other) {
    return new Problem(other, outputs, levels, goal, budget, declarations);
  }

  /** Whether a run lies within the ranges and the region, and meets every constraint. */
  public boolean feasible(Run run) {
    return goal.feasible(run.outputs()) && domain.admits(run.site().point());
  }

  /**
   * Whether a run could be the best, or on the front: a feasible top-level run with a value of
   * every objective.
   */
  public boolean contends(Run run) {
    return run.site().level() == topLevel()
        && !goal.objectives().isEmpty()
        && Arrays.stream(goal.losses(run.outputs())).allMatch(Double::isFinite)
        && feasible(run);
  }

  /** The first of the runs that contend and have the least loss, if there is one objective. */
  public Optional<Run> best(List<Run> runs) {
    return runs.stream()
        .filter(run -> goal.optimises() && contends(run))
        .min(Comparator.comparingDouble(run -> goal.loss(run.outputs())));
  }
}
