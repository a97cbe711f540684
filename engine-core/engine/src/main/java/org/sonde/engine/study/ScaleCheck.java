package org.sonde.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sonde.api.problem.Problem;
import org.sonde.engine.domain.LogScale;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.plugin.EngineFault;

/**
 * Stops a study at a value that its output's log scale cannot hold. To go on without it would hide
 * the very runs that contradict the workflow.
 */
final class ScaleCheck {
  private final Problem problem;
  private final Ledger ledger;
  private int checked;

  ScaleCheck(Problem problem, Ledger ledger) {
    this.problem = problem;
    this.ledger = ledger;
  }

  /** Throws if a run that ended since the last call has such a value. */
  void enforce() {
    List<RunRecord> fresh = ledger.ended().subList(checked, ledger.ended().size());
    Optional<String> objection = objection(problem, fresh, RunRecord::recorded);
    if (objection.isPresent()) {
      throw new EngineFault(objection.get());
    }
    checked += fresh.size();
  }

  /** Names the first of these runs that has such a value. */
  static Optional<String> objection(
      Problem problem, List<RunRecord> runs, Function<RunRecord, Map<String, Double>> values) {
    List<RunRecord> misfits =
        runs.stream()
            .filter(run -> !run.excluded())
            .filter(
                run ->
                    LogScale.objection(
                            problem.declarations(), LogScale.least(values.apply(run), run.curves()))
                        .isPresent())
            .toList();
    return misfits.stream()
        .findFirst()
        .map(
            run ->
                "In run %s, %s, and repeat 'sonde run'. Every run is kept. If such a value is no result, leave it out with: %s"
                    .formatted(
                        run.id(),
                        LogScale.objection(
                                problem.declarations(),
                                LogScale.least(values.apply(run), run.curves()))
                            .orElseThrow(),
                        SuspectValues.command(misfits)));
  }
}
