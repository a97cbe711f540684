package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.problem.Goal;
import org.sonde.engine.workflow.Workflow;

/**
 * One problem, the variants that compete on it, and how they are judged.
 *
 * @param truth the workflow whose top level gives the true values
 * @param ownTruth whether the file changes that workflow
 * @param costs where the curves are measured
 */
record ComparedProblem(
    String name,
    Map<String, WorkflowSource> variants,
    WorkflowSource truth,
    boolean ownTruth,
    int points,
    Optional<Path> against,
    Criterion criterion,
    Optional<Double> optimum,
    List<Double> costs,
    List<String> figures) {

  Goal goal() {
    return criterion.goal().needs();
  }

  String output() {
    return criterion.output();
  }

  /** Whether a study's values are not the true ones, so that its best run is made again. */
  boolean rerunsBest(Workflow study) {
    return criterion.byBestRun() && (ownTruth || WorkflowSource.addsNoise(study.simulation()));
  }
}
