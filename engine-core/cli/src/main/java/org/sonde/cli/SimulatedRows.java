package org.sonde.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Problem;
import org.sonde.engine.domain.LogScale;
import org.sonde.engine.execution.RunUpdate;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.journal.Grids;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.OutputColumns;
import org.sonde.engine.table.RunTable;

/** Prints the table of {@code simulate}. Its header waits for a run to show each curve's grid. */
final class SimulatedRows {
  private final Problem problem;
  private final boolean withLevels;
  private final Console console;
  private final OutputFormulas formulas;
  private final List<RunUpdate.Ended> waiting = new ArrayList<>();
  private Grids grids;
  private boolean headed;
  private int failures;

  SimulatedRows(Problem problem, boolean withLevels, Console console) {
    this.problem = problem;
    this.withLevels = withLevels;
    this.console = console;
    formulas = OutputFormulas.of(problem);
    grids = Grids.of(problem);
  }

  void add(RunUpdate.Ended ended) {
    grids = headed ? grids : grids.after(ended.curves());
    waiting.add(ended);
    if (headed || grids.byOutput().keySet().containsAll(grids.declared())) {
      finish();
    }
  }

  /** Prints whatever still waits. */
  void finish() {
    OutputColumns columns = new OutputColumns(problem.outputs(), grids.byOutput());
    if (!headed) {
      headed = true;
      Csv header = new Csv().texts(RunTable.inputNames(problem));
      header.texts(withLevels ? List.of("_level") : List.of()).texts(columns.headings());
      console.print(header.endRow().take());
    }
    waiting.forEach(ended -> show(ended, columns));
    waiting.clear();
  }

  int failures() {
    return failures;
  }

  private void show(RunUpdate.Ended ended, OutputColumns columns) {
    int run = ended.task().run();
    double[] inputs = ended.task().values();
    Map<String, Double> given = new LinkedHashMap<>(ended.outputs());
    Map<String, Curve> curves = new LinkedHashMap<>();
    String failure = ended.message();
    try {
      curves.putAll(grids.place(given, ended.curves()));
    } catch (IllegalArgumentException e) {
      given.clear();
      failure = String.valueOf(e.getMessage());
    }
    Map<String, Double> values = formulas.complete(inputs, given, curves);
    Csv row = new Csv().inputs(problem.domain(), inputs);
    if (withLevels) {
      row.text(problem.levels().get(ended.task().level()).name());
    }
    console.print(columns.add(row, values, curves).endRow().take());
    if (given.isEmpty()) {
      failures++;
      console.say("run " + run + " failed: " + failure);
      return;
    }
    problem.outputs().stream()
        .filter(output -> !values.containsKey(output))
        .map(
            output ->
                Progress.noValue(run, output, formulas.whyMissing(output, inputs, values, curves)))
        .forEach(console::say);
    LogScale.objection(problem.declarations(), LogScale.least(values, curves))
        .ifPresent(
            objection ->
                console.say("warning: a study would stop at run " + run + ", where " + objection));
  }
}
