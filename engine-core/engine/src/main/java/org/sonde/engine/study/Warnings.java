package org.sonde.engine.study;

import java.util.ArrayList;
import java.util.List;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Words;

/** What to know before trusting a study: what it has journalled, and what its runs show. */
final class Warnings {
  private Warnings() {}

  /**
   * The journalled warnings, then those about the fitted runs.
   *
   * @param doneWithoutBest whether the study is done and has no best run
   */
  static List<String> of(
      List<String> journalled, Problem problem, List<RunRecord> runs, boolean doneWithoutBest) {
    List<String> warnings = new ArrayList<>(journalled);
    long ok = runs.stream().filter(run -> run.status() == Run.Status.OK).count();
    for (String output : problem.outputs()) {
      long given = runs.stream().filter(run -> run.outputs().containsKey(output)).count();
      if (given > 0 && given < ok) {
        warnings.add(
            "'"
                + output
                + "' has no finite value in "
                + (ok - given)
                + " of the "
                + ok
                + " runs that succeeded.");
      }
    }
    long outside =
        runs.stream()
            .filter(run -> run.purpose() == Run.Purpose.IMPORTED)
            .filter(run -> !InputSpace.inRanges(problem.domain(), run.inputs()))
            .count();
    if (outside > 0) {
      warnings.add(
          "The data has "
              + Words.count(outside, "run")
              + " outside the inputs' ranges. Such runs are fitted, so check their units.");
    }
    Goal goal = problem.goal();
    if (goal.optimises() && doneWithoutBest) {
      warnings.add(
          "There is no best run: no run at the top level gave '"
              + goal.output()
              + "' and met every constraint.");
    }
    return warnings;
  }
}
