package org.sonde.engine.study;

import java.util.List;
import java.util.Optional;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Run;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Tree;

/** Checks the runs given to {@code exclude} against the study. */
record Exclusion(Ledger ledger, String study) {
  /** The one event that excludes these runs, or takes them back; empty if they are so already. */
  Optional<Tree> of(List<Integer> ids, boolean excluded) {
    List<Integer> changed =
        ids.stream()
            .distinct()
            .map(this::ended)
            .filter(run -> run.excluded() != excluded)
            .map(RunRecord::id)
            .toList();
    return changed.isEmpty() ? Optional.empty() : Optional.of(Events.excluded(changed, excluded));
  }

  private RunRecord ended(int id) {
    RunRecord run =
        ledger
            .find(id)
            .orElseThrow(
                () -> refusal("it has no run " + id + "; runs.csv gives the numbers under _run"));
    if (run.status() == Run.Status.PENDING) {
      throw refusal("run " + id + " has not ended; exclude it once it has a result");
    }
    return run;
  }

  private BadInputException refusal(String reason) {
    return new BadInputException(study + ": " + reason + ". Nothing was changed.");
  }
}
