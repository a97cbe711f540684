package org.sonde.engine.study;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Status;

/**
 * The loop: propose, journal, submit, collect, journal. Local, cluster and manual runs all go
 * through it.
 */
final class Orchestrator {
  /** How long a request to stop may go unnoticed. */
  private static final Duration TICK = Duration.ofMillis(200);

  private Orchestrator() {}

  static Status run(
      Ledger ledger,
      ScaleCheck scales,
      Pipeline pipeline,
      Workers workers,
      Runnable publish,
      BooleanSupplier stop)
      throws InterruptedException {
    boolean stepWaits = false;
    workers.enqueue(ledger.pending());
    while (!stop.getAsBoolean()) {
      scales.enforce();
      workers.dispatch();
      Duration patience = TICK;
      stepWaits &= !ledger.pending().isEmpty();
      if (!stepWaits && workers.idle() && pipeline.hasStep()) {
        Optional<List<RunRecord>> proposed = pipeline.advance();
        proposed.ifPresent(workers::enqueue);
        workers.dispatch();
        stepWaits = proposed.isEmpty();
        patience = Duration.ZERO;
      } else if (ledger.pending().isEmpty() && !pipeline.paused()) {
        return Status.DONE;
      } else if (workers.manual()) {
        return Status.WAITING;
      }
      publish.run();
      stepWaits &= !workers.collect(patience);
    }
    return Status.INTERRUPTED;
  }
}
