package org.sonde.engine.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Results;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.execution.Seeds;
import org.sonde.engine.workflow.Workflow;

/** How far a goal's estimate is from the true value, as a share of that. */
final class AnswerError {
  static final String METRIC = "answer-error";

  private record Fitted(
      Problem problem, List<Run> runs, Map<String, Posterior> posteriors, long seed)
      implements Results {
    @Override
    public Map<String, ErrorEstimate> errors() {
      return Map.of();
    }

    @Override
    public RandomGenerator random(String purpose) {
      return Seeds.stream(seed, purpose, runs.size());
    }
  }

  private AnswerError() {}

  /** Infinite while there is no estimate, so that medians count such seeds. */
  static double of(
      double answer, Workflow workflow, List<Run> runs, Function<String, Optional<Posterior>> fit) {
    Map<String, Posterior> posteriors = new LinkedHashMap<>();
    for (String output : workflow.problem().goal().required()) {
      fit.apply(output).ifPresent(posterior -> posteriors.put(output, posterior));
    }
    return workflow
        .goal()
        .estimate(new Fitted(workflow.problem(), runs, posteriors, workflow.seed()))
        .map(estimate -> Math.abs(estimate.value() / answer - 1))
        .orElse(Double.POSITIVE_INFINITY);
  }
}
