package org.sonde.engine.workflow;

import java.nio.file.Path;
import java.util.Arrays;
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

  /** The inputs as the level's simulator receives them. */
  public double[] received(int level, double[] inputs) {
    double[] received = inputs.clone();
    for (int k = 0; k < inputs.length; k++) {
      String name = problem.domain().inputs().get(k).name();
      received[k] = simulators.get(level).precision(name).round(inputs[k]);
    }
    // A value that is rounded to 0 has no place on a log scale.
    return Arrays.stream(problem.domain().toScaled(received)).allMatch(Double::isFinite)
        ? received
        : inputs;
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
