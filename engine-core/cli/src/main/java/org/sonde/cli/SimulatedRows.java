package org.sonde.cli;

import java.util.List;
import java.util.Map;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Problem;
import org.sonde.engine.domain.LogScale;
import org.sonde.engine.execution.RunUpdate;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.OutputColumns;
import org.sonde.engine.table.RunTable;

/** Prints the table of {@code simulate}, and says what its runs lack. */
final class SimulatedRows {
  private final Problem problem;
  private final boolean withLevels;
  private final Console console;
  private final OutputFormulas formulas;
  private OutputColumns columns;
  private int failures;

  SimulatedRows(Problem problem, boolean withLevels, Console console) {
    this.problem = problem;
    this.withLevels = withLevels;
    this.console = console;
    formulas = OutputFormulas.of(problem);
    columns = new OutputColumns(problem.outputs(), Map.of());
  }

  void header(Map<String, double[]> grids) {
    columns = new OutputColumns(problem.outputs(), grids);
    Csv header = new Csv().texts(RunTable.inputNames(problem));
    header.texts(withLevels ? List.of("_level") : List.of()).texts(columns.headings());
    console.print(header.endRow().take());
  }

  void row(RunUpdate.Ended ended) {
    int run = ended.task().run();
    double[] inputs = ended.task().values();
    Map<String, Curve> curves = ended.curves();
    Map<String, Double> values = formulas.complete(inputs, ended.outputs(), curves);
    Csv row = new Csv().inputs(problem.domain(), inputs);
    if (withLevels) {
      row.text(problem.levels().get(ended.task().level()).name());
    }
    console.print(columns.add(row, values, curves).endRow().take());
    if (ended.outputs().isEmpty()) {
      failures++;
      console.say("run " + run + " failed: " + ended.message());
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

  int failures() {
    return failures;
  }
}
