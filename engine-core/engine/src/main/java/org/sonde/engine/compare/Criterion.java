package org.sonde.engine.compare;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Prediction;

/**
 * What a problem's variants are ranked by.
 *
 * @param output the one whose emulator is judged
 * @param answer the true value of the goal's estimate, if it is known
 */
record Criterion(StudyGoal goal, String output, Optional<Double> answer) {
  /** Whether a study is judged by its best run or its front, rather than by its emulator. */
  boolean byBestRun() {
    return !goal.needs().objectives().isEmpty();
  }

  /** Whether what ranks is the emulator's error, which takes true values. */
  boolean needsTruth() {
    return !byBestRun() && answer.isEmpty() && goal.ranking().isEmpty();
  }

  /** The goal's own measures of the emulator. */
  Map<String, ToDoubleBiFunction<Prediction, double[]>> metrics() {
    return goal.metrics(output);
  }

  /** The name of the figure that ranks. */
  String metric() {
    return answer.isPresent()
        ? AnswerError.METRIC
        : byBestRun()
            ? "regret"
            : goal.ranking().or(() -> metrics().keySet().stream().findFirst()).orElse("rmse");
  }
}
