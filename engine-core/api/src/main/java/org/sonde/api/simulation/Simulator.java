package org.sonde.api.simulation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Grid;

/**
 * The expensive function: a {@link DirectSimulator}, an {@link ExternalSimulator} or a {@link
 * ManualSimulator}. The engine makes one for each level, from that level's options.
 */
public interface Simulator {
  /** The extension point for simulators. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Simulator> {}

  /** The outputs that it gives; empty if only the workflow can name them. */
  List<String> outputs();

  /**
   * Those of them that are curves. A run gives each as its {@link Curve#entries}, at positions of
   * its own.
   */
  default Map<String, Grid> curves() {
    return Map.of();
  }

  /**
   * The options, as users write them, that do not affect what a run computes, such as a time-out. A
   * study refuses to continue if any other option has changed, or a file that one names.
   */
  default Set<String> adjustable() {
    return Set.of();
  }

  /**
   * How much of an input's value it receives, as when a template rounds it. The study then chooses
   * only values that arrive unchanged.
   */
  default Precision precision(String input) {
    return Precision.EXACT;
  }

  /**
   * Whether runs under way together may wait for each other, as in a server's queue. The engine
   * then warns that costs measured from run times include that wait.
   */
  default boolean mayQueue() {
    return false;
  }
}
