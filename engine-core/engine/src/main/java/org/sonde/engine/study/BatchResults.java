package org.sonde.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.sonde.engine.execution.RunUpdate.Ended;
import org.sonde.engine.journal.Grids;

/**
 * Passes on the results of a {@link Batch} with their curves on the grids, as a study would keep
 * them. A table's header needs those grids, so results wait until a run has shown them.
 */
public final class BatchResults implements Consumer<Ended> {
  private final Consumer<Map<String, double[]>> header;
  private final Consumer<Ended> rows;
  private final List<Ended> waiting = new ArrayList<>();
  private Grids grids;
  private boolean headed;

  /** The header is given the grids once, before any row. */
  public BatchResults(Grids known, Consumer<Map<String, double[]>> header, Consumer<Ended> rows) {
    this.grids = known;
    this.header = header;
    this.rows = rows;
  }

  @Override
  public void accept(Ended ended) {
    grids = headed ? grids : grids.after(ended.curves());
    waiting.add(ended);
    if (headed || grids.byOutput().keySet().containsAll(grids.declared())) {
      finish();
    }
  }

  /** Passes on whatever still waits. */
  public void finish() {
    if (!headed) {
      headed = true;
      header.accept(grids.byOutput());
    }
    waiting.stream().map(this::placed).forEach(rows);
    waiting.clear();
  }

  private Ended placed(Ended ended) {
    try {
      return new Ended(
          ended.task(),
          ended.outputs(),
          grids.place(ended.outputs(), ended.curves()),
          ended.seconds(),
          ended.message());
    } catch (IllegalArgumentException e) {
      return new Ended(
          ended.task(), Map.of(), Map.of(), ended.seconds(), String.valueOf(e.getMessage()));
    }
  }
}
