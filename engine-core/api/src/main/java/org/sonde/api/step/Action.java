package org.sonde.api.step;

import java.util.List;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/** What a step wants next. */
public sealed interface Action {
  /**
   * Journal these runs together, then start them in order as workers come free. Training runs that
   * the budget cannot pay for are never started.
   */
  record Start(List<Site> sites, Run.Purpose purpose) implements Action {
    public Start {
      if (sites.isEmpty() || purpose == Run.Purpose.IMPORTED) {
        throw new IllegalArgumentException("a step starts at least one training or validation run");
      }
      sites = List.copyOf(sites);
    }
  }

  /** Ask again when a pending run has ended. */
  record Await() implements Action {}

  /**
   * Go on to the next step, which may find runs still pending.
   *
   * @param reason a sentence for the user if the step stopped early; otherwise empty
   */
  record Done(String reason) implements Action {}
}
