package org.sonde.api.problem;

import java.util.List;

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
}
