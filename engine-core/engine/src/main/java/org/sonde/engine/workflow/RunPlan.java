package org.sonde.engine.workflow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sonde.api.Role;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Planner;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;
import org.sonde.engine.binding.Roles;

/**
 * The runs at each level for a workflow's budget, before anything is spent.
 *
 * @param closedForm the same without whole numbers; empty where it does not apply
 * @param followed whether the workflow will keep to the plan
 */
public record RunPlan(List<Integer> runs, List<Double> closedForm, boolean followed) {
  /** From the pipeline's last allocator that plans, or else from the default one. */
  public static RunPlan of(Workflow workflow) {
    Problem problem = workflow.problem();
    Budget budget = problem.budget();
    OptionalDouble cost = problem.levels().get(0).cost();
    if (problem.topLevel() == 0
        && (budget.runs().isPresent() || (budget.cost().isPresent() && cost.isPresent()))) {
      double affordable =
          budget
              .cost()
              .filter(limit -> cost.isPresent())
              .map(
                  limit ->
                      BigDecimal.valueOf(limit)
                          .divide(BigDecimal.valueOf(cost.orElseThrow()), MathContext.DECIMAL64)
                          .doubleValue())
              .orElse(Double.POSITIVE_INFINITY);
      double runs = Math.min(affordable, budget.runs().orElse(Integer.MAX_VALUE));
      return new RunPlan(List.of((int) runs), List.of(runs), true);
    }
    Standalone extensions = Standalone.beside(workflow);
    Optional<Planner> own =
        workflow.filled().trees("pipeline").stream()
            .flatMap(
                step ->
                    Roles.ofStep(workflow.extensions().catalog(), step, Role.Kind.ALLOCATOR)
                        .stream())
            .map(options -> extensions.make(Allocator.class, options))
            .filter(Planner.class::isInstance)
            .map(Planner.class::cast)
            .reduce((earlier, later) -> later);
    Planner planner =
        own.orElseGet(() -> (Planner) extensions.make(Allocator.class, Defaults.PLANNER));
    return new RunPlan(planner.runs(), planner.closedForm(), own.isPresent());
  }
}
