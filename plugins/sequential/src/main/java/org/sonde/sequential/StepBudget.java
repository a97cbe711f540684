package org.sonde.sequential;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonde.api.problem.Budget;
import org.sonde.api.step.Study;

/** What the step may spend: the study's budget, and its own if it has one. */
final class StepBudget {
  private final Study study;
  private final List<Budget> budgets = new ArrayList<>();

  StepBudget(Study study, Optional<RefineStep.Until> until) {
    this.study = study;
    budgets.add(study.problem().budget());
    until.ifPresent(limits -> budgets.add(new Budget(limits.runs(), limits.cost(), limits.time())));
  }

  boolean affords(int... levels) {
    return budgets.stream().allMatch(budget -> study.affords(budget, levels));
  }

  double remainingCost() {
    return budgets.stream()
            .flatMap(budget -> budget.cost().stream())
            .min(Double::compare)
            .orElse(Double.POSITIVE_INFINITY)
        - study.spent();
  }
}
