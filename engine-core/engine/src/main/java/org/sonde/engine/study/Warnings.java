package org.sonde.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Words;

/** What to know before trusting a study: what it has journalled, and what its runs show. */
final class Warnings {
  /** A solver's last step can carry a curve beyond its end by this share. */
  private static final double OVERSHOOT = 0.02;

  private Warnings() {}

  /**
   * The journalled warnings, and those about the runs.
   *
   * @param doneWithoutBest whether the study is done, and no run could be the best or on the front
   */
  static List<String> of(Ledger ledger, Problem problem, boolean doneWithoutBest) {
    // A value that is no result is the likely cause of all else, so it comes first.
    List<String> warnings = new ArrayList<>(SuspectValues.warnings(problem, ledger.ended()));
    ScaleCheck.objection(problem, ledger.ended(), RunRecord::recorded)
        .filter(objection -> !objection.equals(ledger.message()))
        .ifPresent(warnings::add);
    warnings.addAll(ledger.warnings());
    List<RunRecord> runs = ledger.fitted().stream().filter(run -> !run.excluded()).toList();
    long ok = runs.stream().filter(run -> run.status() == Run.Status.OK).count();
    for (String output : problem.outputs()) {
      long given = runs.stream().filter(run -> run.recorded().containsKey(output)).count();
      Optional<String> why = whyNoValue(ledger, runs, output);
      if (given < ok && (given > 0 || why.isPresent())) {
        warnings.add(
            "'"
                + output
                + "' has no finite value in "
                + (ok - given)
                + " of the "
                + ok
                + " runs that succeeded."
                + why.map(" "::concat).orElse(""));
      }
    }
    ledger
        .grids()
        .forEach((output, grid) -> cutOff(problem, runs, output, grid).ifPresent(warnings::add));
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
    problem
        .goal()
        .objective()
        .filter(unused -> doneWithoutBest)
        .ifPresent(
            objective ->
                warnings.add(
                    "There is no best run: no top-level run within the ranges and the region gave '"
                        + objective.output()
                        + "' and met every constraint."));
    if (doneWithoutBest && problem.goal().hasFront()) {
      warnings.add(
          "The front is empty: no top-level run within the ranges and the region gave every objective and met every constraint.");
    }
    return warnings;
  }

  /** A grid that the first run set is too short if that run stopped early. */
  private static Optional<String> cutOff(
      Problem problem, List<RunRecord> runs, String output, double[] grid) {
    if (problem.output(output).grid().flatMap(Grid::written).isPresent()) {
      return Optional.empty();
    }
    double first = grid[0];
    double last = grid[grid.length - 1];
    double margin =
        Math.max(grid[1] - first, last - grid[grid.length - 2]) / 2 + OVERSHOOT * (last - first);
    return runs.stream()
        .flatMap(run -> Stream.ofNullable(run.givenCurves().get(output)))
        .filter(curve -> curve.covers(first - margin) || curve.covers(last + margin))
        .findFirst()
        .map(
            curve ->
                "'%s' is kept from %s to %s, as its first run gave it, but a later run has %s. If the first stopped early, exclude it; otherwise give the curve a 'grid'."
                    .formatted(output, Numbers.rounded(first, 6), Numbers.rounded(last, 6), curve));
  }

  /** A sentence on the first of these runs in which an output's formula gave no value. */
  static Optional<String> whyNoValue(Ledger ledger, List<RunRecord> runs, String output) {
    return runs.stream()
        .filter(run -> run.status() == Run.Status.OK && !run.recorded().containsKey(output))
        .findFirst()
        .flatMap(
            run ->
                ledger
                    .rules()
                    .formulas()
                    .whyMissing(output, run.inputs(), run.given(), run.curves())
                    .map(why -> "In run " + run.id() + ", " + why + "."));
  }
}
