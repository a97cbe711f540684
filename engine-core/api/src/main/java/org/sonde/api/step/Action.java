package org.sonde.api.step;

import java.util.List;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/** What a step wants next. */
public sealed interface Action {
  /**
   * Journal these runs together, then start them in order as workers come free. Training runs that
   * the budget cannot pay for are never started.
   *
   * @param reasons why each site was chosen, as a sentence for the journal; or none
   */
  record Start(List<Site> sites, Run.Purpose purpose, List<String> reasons) implements Action {
    public Start(List<Site> sites, Run.Purpose purpose) {
      this(sites, purpose, List.of());
    }

    public Start {
      if (sites.isEmpty() || purpose == Run.Purpose.IMPORTED) {
        throw new IllegalArgumentException("a step starts at least one training or validation run");
      }
      if (!reasons.isEmpty() && reasons.size() != sites.size()) {
        throw new IllegalArgumentException("give a reason for every site, or for none");
      }
      sites = List.copyOf(sites);
      reasons = List.copyOf(reasons);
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
