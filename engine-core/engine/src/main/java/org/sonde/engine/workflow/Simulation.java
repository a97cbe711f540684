package org.sonde.engine.workflow;

import java.nio.file.Path;
import java.util.List;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.ManualSimulator;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.text.Tree;

/**
 * The part of a workflow that it takes to run the simulator.
 *
 * @param simulators one for each level, or none
 */
public record Simulation(
    Path folder,
    Tree filled,
    Problem problem,
    List<Simulator> simulators,
    Executor executor,
    Extensions extensions) {
  public long seed() {
    return filled.wholeNumber("seed");
  }

  /** Whether runs leave by {@code ask} and return by {@code tell}. */
  public boolean manual() {
    return simulators.stream().anyMatch(ManualSimulator.class::isInstance);
  }

  /** Where one of the workflow's extensions came from. */
  public Extensions.Origin origin(Object extension) {
    return extensions.origin(extension).orElseThrow();
  }
}
