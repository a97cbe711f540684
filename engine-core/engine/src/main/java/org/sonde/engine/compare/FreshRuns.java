package org.sonde.engine.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.execution.RunUpdate;
import org.sonde.engine.execution.Seeds;
import org.sonde.engine.execution.Task;
import org.sonde.engine.execution.Worker;
import org.sonde.engine.journal.Grids;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.study.Batch;
import org.sonde.engine.study.BatchResults;
import org.sonde.engine.study.Observer;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.OutputColumns;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Simulation;

/** Top-level runs outside any study, kept in a table that grows as they end. */
final class FreshRuns {
  /**
   * The seed of the true values. No study is likely to use it, so none shares their points or
   * noise.
   */
  private static final long SEED = -0x5eed_7ab1eL;

  private static final long SAVE_NANOS = 500_000_000;

  private final Simulation simulation;
  private final long seed;
  private final double[][] points;
  private final Path table;
  private final StringBuilder text = new StringBuilder();

  private OutputColumns columns;
  private long nextSave = System.nanoTime();

  private FreshRuns(Simulation simulation, long seed, double[][] points, Path table) {
    this.simulation = simulation;
    this.seed = seed;
    this.points = points;
    this.table = table;
    columns = new OutputColumns(simulation.problem().simulated(), Map.of());
  }

  /** Evenly spread runs. The first is made twice, which shows whether the simulator is noisy. */
  static FreshRuns spread(Simulation simulation, int count, Path folder) {
    Domain domain = simulation.problem().domain();
    double[][] spread = domain.spread(count, Seeds.stream(SEED, "truth"));
    double[][] points =
        IntStream.rangeClosed(0, count)
            .mapToObj(i -> domain.toUser(spread[Math.max(0, i - 1)]))
            .toArray(double[][]::new);
    return new FreshRuns(
        simulation, SEED, points, folder.resolve("truth-" + digest(count, simulation) + ".csv"));
  }

  /** One of a study's runs again, with a seed of its own. */
  static FreshRuns again(Simulation simulation, Run run, long studySeed, Path study) {
    return new FreshRuns(
        simulation,
        Seeds.stream(studySeed, "truth", run.id()).nextLong(),
        new double[][] {run.inputs()},
        study.resolve("best-" + run.id() + "-" + digest(run.inputs(), simulation) + ".csv"));
  }

  /** A fingerprint of something, and of all that the simulator's values depend on. */
  static String digest(Object what, Simulation simulation) {
    List<Object> identity = new ArrayList<>(List.of(what));
    Map<String, Object> keys = new HashMap<>(simulation.filled().entries());
    // Formulas are worked out as the table is read, so no run depends on them.
    keys.put("outputs", simulation.problem().simulated());
    Stream.of("inputs", "region", "outputs", "simulator", "levels")
        .forEach(key -> identity.add(keys.getOrDefault(key, "")));
    Optional.ofNullable(keys.get("correlation")).ifPresent(identity::add);
    simulation
        .problem()
        .declarations()
        .forEach(output -> output.grid().flatMap(Grid::positions).ifPresent(identity::add));
    return Json.digest(identity);
  }

  /** Makes the runs that the table lacks, and returns it. */
  Path complete(Worker worker, Observer observer, BooleanSupplier stop)
      throws InterruptedException {
    Problem problem = simulation.problem();
    try {
      text.append(Files.exists(table) ? Files.readString(table) : "");
      int done = (int) Math.max(0, text.toString().lines().count() - 1);
      List<Task> tasks =
          IntStream.range(done, points.length)
              .mapToObj(i -> Task.of(problem, seed, i + 1, problem.topLevel(), points[i], 1))
              .toList();
      if (!tasks.isEmpty()) {
        observer.notice("making " + Words.count(tasks.size(), "top-level run") + " for " + table);
        Path scratch =
            Files.createTempDirectory(
                Files.createDirectories(table.toAbsolutePath().resolveSibling("")), "truth-runs-");
        Grids grids = Grids.of(problem);
        for (Run row :
            done > 0 && !grids.declared().isEmpty()
                ? RunTable.runs(table, problem)
                : List.<Run>of()) {
          grids = grids.after(row.curves());
        }
        BatchResults results = new BatchResults(grids, this::header, this::add);
        try {
          Batch.run(simulation, tasks, scratch, worker, observer, results, stop);
          if (!stop.getAsBoolean()) {
            results.finish();
          }
        } finally {
          Layout.write(table, text.toString());
          // It stays if a program left its files there.
          scratch.toFile().delete();
        }
      }
    } catch (IOException e) {
      throw new EngineFault("cannot keep the true values in " + table + ": " + Words.reason(e), e);
    }
    if (stop.getAsBoolean()) {
      throw new InterruptedException();
    }
    return table;
  }

  private void header(Map<String, double[]> grids) {
    columns = new OutputColumns(simulation.problem().simulated(), grids);
    if (text.isEmpty()) {
      text.append(
          new Csv()
              .texts(RunTable.inputNames(simulation.problem()))
              .texts(columns.headings())
              .endRow()
              .take());
    }
  }

  private void add(RunUpdate.Ended ended) {
    Csv row = new Csv().inputs(simulation.problem().domain(), ended.task().values());
    text.append(columns.add(row, ended.outputs(), ended.curves()).endRow().take());
    if (System.nanoTime() - nextSave >= 0) {
      Layout.write(table, text.toString());
      nextSave = System.nanoTime() + SAVE_NANOS;
    }
  }
}
