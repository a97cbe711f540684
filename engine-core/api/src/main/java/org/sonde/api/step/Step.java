package org.sonde.api.step;

import java.util.List;

/**
 * One stage of a pipeline. The engine calls it whenever a worker is free, until it is done. It must
 * decide from the study alone and keep nothing that matters in fields, since a study may be stopped
 * and continued between any two calls, and a finished step is called again if the budget is raised.
 */
public interface Step {
  /** The extension point for steps. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Step> {}

  Action next(Study study);

  /**
   * The training runs at each level that it starts whatever happens. A workflow whose budget cannot
   * pay for them is refused.
   */
  default List<Integer> committedRuns() {
    return List.of();
  }

  /** Whether only the budget would end it, so that a workflow without one is refused. */
  default boolean spendsWholeBudget() {
    return false;
  }

  /** Whether it asks for runs, and so needs a simulator. */
  boolean simulates();
}
