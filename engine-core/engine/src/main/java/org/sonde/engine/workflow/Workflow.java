package org.sonde.engine.workflow;

import java.nio.file.Path;
import java.util.List;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Simulator;
import org.sonde.api.step.Step;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.text.Tree;

/**
 * A workflow that has passed every check, with its extensions made.
 *
 * @param folder the folder that holds the file
 * @param filled the workflow as plain values, with every default written out
 * @param simulators one for each level, or none
 * @param data the rows of the tables under {@code data}
 * @param summaryRows the rows of those tables that were skipped
 */
public record Workflow(
    Path folder,
    Tree filled,
    Problem problem,
    StudyGoal goal,
    List<Simulator> simulators,
    Executor executor,
    WorkflowFile.Failures failures,
    Surrogate surrogate,
    List<Step> steps,
    List<Run> data,
    List<Run> summaryRows,
    Extensions extensions) {

  public String name() {
    return filled.text("name");
  }

  public Simulation simulation() {
    return new Simulation(folder, filled, problem, simulators, executor, extensions);
  }

  public long seed() {
    return simulation().seed();
  }

  /** Whether runs leave by {@code ask} and return by {@code tell}. */
  public boolean manual() {
    return simulation().manual();
  }

  /** The index at which the closing steps begin: those from which on none starts a run. */
  public int firstClosingStep() {
    int first = steps.size();
    while (first > 0 && !steps.get(first - 1).simulates()) {
      first--;
    }
    return first;
  }

  /** The provider of one of this workflow's extensions. */
  public Provider provider(Object extension) {
    return extensions.origin(extension).orElseThrow().provider();
  }

  /** The filled-in options of one of this workflow's extensions. */
  public Tree options(Object extension) {
    return extensions.origin(extension).orElseThrow().options();
  }
}
