package org.sonde.engine.workflow;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import org.sonde.api.BadInputException;
import org.sonde.api.Role;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Step;
import org.sonde.engine.binding.Roles;
import org.sonde.engine.binding.Section;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/**
 * Refuses, before anything is spent, a workflow whose parts are each sound but cannot be carried
 * out.
 */
final class Feasibility {
  private static final int PROBES = 4;
  private static final int SMALL_LATTICE = 100_000;

  private Feasibility() {}

  /** Whether the region holds enough of the inputs' box to be sampled. */
  static boolean checkRegion(Section file, Domain domain) {
    try {
      if (domain.hasRegion()
          && domain.enumerate(SMALL_LATTICE).map(all -> all.length).orElse(0) == 0) {
        domain.spread(PROBES, new SplittableRandom(0));
      }
      return true;
    } catch (BadInputException e) {
      file.reject("region", "it is empty, or too small to sample: " + e.getMessage());
      return false;
    }
  }

  /** On a log scale, a bound or a threshold at or below 0 is decided before any run. */
  static void checkLogScales(Section file, Problem problem) {
    // A strict bound of 0 is kept as the least number above it.
    double zero = Double.MIN_VALUE;
    Goal goal = problem.goal();
    for (Output output : problem.declarations()) {
      if (output.scale() != Output.Scale.LOG) {
        continue;
      }
      String premise = Words.quote(output.name()) + " has 'scale: log' and so stays above 0";
      String remedy = ", or give that output 'scale: auto' or 'scale: linear'";
      List<Goal.Constraint> bounds =
          goal.constraints().stream()
              .filter(bound -> bound.output().equals(output.name()))
              .toList();
      if (bounds.stream().anyMatch(bound -> bound.upper() <= zero)) {
        file.reject("goal", premise + ", where no run can meet its bound; raise that" + remedy);
      } else if (goal.interests().stream()
          .anyMatch(near -> near.output().equals(output.name()) && near.upper() <= zero)) {
        file.reject(
            "goal", premise + ", where no run can cross its threshold; raise that" + remedy);
      } else if (bounds.stream()
          .anyMatch(bound -> Double.isFinite(bound.lower()) && bound.lower() <= zero)) {
        file.warn("goal", premise + ", where its lower bound always holds; drop that" + remedy);
      }
    }
  }

  static void checkPipeline(Section file, Workflow workflow) {
    Budget budget = workflow.problem().budget();
    boolean unlimited =
        budget.runs().isEmpty() && budget.cost().isEmpty() && budget.time().isEmpty();
    long runs = 0;
    long sites = 0;
    BigDecimal cost = BigDecimal.ZERO;
    for (int s = 0; s < workflow.steps().size(); s++) {
      Step step = workflow.steps().get(s);
      Tree options = workflow.options(step);
      if (step.simulates() && workflow.simulators().isEmpty()) {
        file.reject(
            "pipeline." + s,
            "'" + options.text("use") + "' starts runs, so the workflow needs a simulator");
      } else if (unlimited && step.spendsWholeBudget()) {
        file.reject(
            "budget",
            "nothing would end this study; give runs, cost or time, as in 'budget: {runs: 50}'");
      }
      List<Integer> committed = step.committedRuns();
      int replicates =
          Roles.ofStep(workflow.extensions().catalog(), options, Role.Kind.REPLICATES).orElse(1)
                  instanceof Number given
              ? Math.max(1, given.intValue())
              : 1;
      for (int l = 0; l < committed.size(); l++) {
        runs += committed.get(l);
        sites += committed.get(l) / replicates;
        double each = workflow.problem().levels().get(l).cost().orElse(0);
        cost = cost.add(BigDecimal.valueOf(each).multiply(BigDecimal.valueOf(committed.get(l))));
      }
    }
    if (runs > RunTable.MOST_RUNS) {
      file.reject(
          "pipeline",
          "it starts " + runs + " runs, but the limit is " + RunTable.MOST_RUNS + " in one study");
    } else if (runs > budget.runs().orElse(Integer.MAX_VALUE)) {
      file.reject(
          "budget.runs",
          "the initial design needs " + runs + " runs; raise the budget, or sample fewer points");
    } else if (budget.cost().isPresent()
        && cost.compareTo(BigDecimal.valueOf(budget.cost().get())) > 0) {
      file.reject(
          "budget.cost",
          "the initial design costs "
              + Numbers.exact(cost.doubleValue())
              + "; raise the budget, or sample fewer points");
    } else {
      checkMemory(file, workflow, sites);
      checkTopLevel(file, workflow);
    }
  }

  /** Every answer is about the top level, so a study needs runs there. */
  private static void checkTopLevel(Section file, Workflow workflow) {
    int top = workflow.problem().topLevel();
    Level level = workflow.problem().levels().get(top);
    if (workflow.firstClosingStep() > 0
        && workflow
            .problem()
            .budget()
            .cost()
            .filter(cost -> cost < level.cost().orElse(0))
            .isPresent()
        && workflow.data().stream().noneMatch(run -> run.site().level() == top)) {
      file.warn(
          "budget.cost",
          "it does not pay for one run at the top level, which costs "
              + Numbers.exact(level.cost().orElse(0))
              + "; raise it, or the answer will rest on no such run");
    }
  }

  private static void checkMemory(Section file, Workflow workflow, long committed) {
    Budget budget = workflow.problem().budget();
    long imported = workflow.data().stream().map(Run::site).distinct().count();
    boolean spendsAll =
        !file.mentions("pipeline")
            && !workflow.simulators().isEmpty()
            && budget.cost().isEmpty()
            && budget.time().isEmpty();
    long sites = imported + (spendsAll ? budget.runs().orElse(0) : committed);
    if (sites > Capacity.mostSites(workflow.surrogate())) {
      file.reject(
          2 * imported > sites ? "data" : spendsAll ? "budget.runs" : "pipeline",
          Capacity.refusal(sites, workflow.surrogate()));
    }
  }
}
