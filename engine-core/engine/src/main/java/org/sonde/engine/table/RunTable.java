package org.sonde.engine.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.Readings;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.engine.domain.InputAxis;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Words;

/** Reads a problem's inputs, levels and outputs from the rows of a {@link Table}. */
public final class RunTable implements AutoCloseable {
  /** The most runs that a study, or a table of runs, may hold. */
  public static final int MOST_RUNS = 100_000;

  private static final List<String> RESERVED =
      List.of("_run", "_level", "_status", "_seconds", "_message", "level");

  /** A table's rounding of a formula's value and of its operands stays within this share. */
  private static final double ROUNDING = 0.01;

  private final Table table;
  private final Problem problem;
  private final OutputFormulas formulas;
  private final List<String> simulated;
  private final List<String> derived;
  private final Map<String, String> ignored = new LinkedHashMap<>();

  /** The curves of the row at a line, and why that run has failed if one of them is faulty. */
  private record RowCurves(long line, Map<String, Curve> curves, String fault) {}

  private RowCurves latest = new RowCurves(-1, Map.of(), "");

  public RunTable(Path file, Problem problem) {
    this.problem = problem;
    this.formulas = OutputFormulas.of(problem);
    this.simulated = problem.simulated();
    this.derived = problem.outputs().stream().filter(name -> !simulated.contains(name)).toList();
    this.table =
        Table.open(
            file,
            Stream.of(inputNames(problem), problem.outputs(), RESERVED)
                .flatMap(List::stream)
                .toList(),
            IntStream.range(0, problem.domain().dimension())
                .filter(k -> !choices(k).isEmpty())
                .mapToObj(k -> input(k).name())
                .toList(),
            simulated);
  }

  public static List<String> inputNames(Problem problem) {
    return problem.domain().inputs().stream().map(Input::name).toList();
  }

  public static List<String> levelNames(Problem problem) {
    return problem.levels().stream().map(Level::name).toList();
  }

  /** The message for a name that is none of the levels'. */
  public static String unknownLevel(String name, Problem problem) {
    return "no level is named "
        + Words.quote(name)
        + "; "
        + Words.suggest(name, levelNames(problem));
  }

  /** See {@link Readings#runs}. */
  public static List<Run> runs(Path file, Problem problem) {
    return new FileReadings().runs(file, problem);
  }

  /** The current row as an imported run. An excluded one keeps its outputs, for the journal. */
  Run run(int id) {
    double[] inputs = runnableInputs();
    Map<String, Double> outputs = outputs();
    return new Run(
        id,
        -1,
        Run.Purpose.IMPORTED,
        new Site(problem.domain().toScaled(inputs), level()),
        inputs,
        outputs.isEmpty() ? Run.Status.FAILED : Run.Status.OK,
        checkFormulas(inputs, outputs, curves()),
        0,
        0,
        outputs.isEmpty() ? failure() : "",
        excluded(),
        curves());
  }

  public Table table() {
    return table;
  }

  /** Refuses a table that lacks an input, or has it in another unit. */
  public void requireInputs() {
    table.require(inputNames(problem));
    requireUnits();
  }

  /** Refuses a table that has an input in another unit. */
  public void requireUnits() {
    problem.domain().inputs().forEach(input -> table.requireUnit(input.name(), input.unit()));
  }

  /** Refuses a table that gives an output in another unit, or in columns that make no curve. */
  public void requireOutputUnits() {
    simulated.forEach(this::requireGrid);
    simulated.forEach(name -> table.requireUnit(name, problem.output(name).unit()));
  }

  private void requireGrid(String output) {
    double[] grid = table.grid(output).orElse(new double[0]);
    if (grid.length == 0 && table.has(output) && problem.output(output).grid().isPresent()) {
      throw table.fault(
          "%s is a curve, and needs a column for each position, such as %s[1] and %s[2]"
              .formatted(Words.quote(output), output, output));
    } else if (grid.length > Curve.LONGEST) {
      throw table.fault(
          "%s has %s columns, and the limit of a curve is %s; keep fewer"
              .formatted(Words.quote(output), grid.length, Curve.LONGEST));
    }
    for (int j = 1; j < grid.length; j++) {
      if (grid[j] == grid[j - 1]) {
        throw table.fault(
            "two columns give %s at %s; remove or rename one"
                .formatted(Words.quote(output), Numbers.exact(grid[j])));
      }
    }
  }

  /** The current row's inputs, which may lie outside their ranges. */
  public double[] inputs() {
    return each(k -> value(k, false));
  }

  /** The same, with these values for the inputs that have no column. */
  public double[] inputsOr(double[] others) {
    return each(k -> table.has(input(k).name()) ? value(k, false) : others[k]);
  }

  /** The current row's inputs, which must be whole where the workflow says so. */
  public double[] runnableInputs() {
    return each(k -> value(k, true));
  }

  /** The same, with these values for the inputs that have no column. */
  public double[] runnableInputsOr(double[] others) {
    return each(k -> table.has(input(k).name()) ? value(k, true) : others[k]);
  }

  private double[] each(IntToDoubleFunction value) {
    double[] values = new double[problem.domain().dimension()];
    Arrays.setAll(values, value);
    return values;
  }

  private Input input(int index) {
    return problem.domain().inputs().get(index);
  }

  private List<String> choices(int input) {
    return problem.domain().axis(input).choices();
  }

  /**
   * The inputs and simulated outputs, with NaN for any cell that holds neither number nor choice.
   */
  double[] anyValues() {
    return DoubleStream.concat(
            Arrays.stream(
                each(
                    k ->
                        choices(k).isEmpty()
                            ? table.anyNumber(input(k).name())
                            : Labels.find(table.text(input(k).name()), choices(k)).stream()
                                .asDoubleStream()
                                .findFirst()
                                .orElse(Double.NaN))),
            simulated.stream().mapToDouble(table::anyNumber))
        .toArray();
  }

  /** The current row's cells that hold text, but for those that name its level and its choices. */
  List<String> otherWords() {
    List<String> words = new ArrayList<>(table.words());
    words.removeAll(levelNames(problem));
    for (int k = 0; k < problem.domain().dimension(); k++) {
      String cell = table.text(input(k).name());
      if (!choices(k).isEmpty() && Labels.find(cell, choices(k)).isPresent()) {
        words.remove(cell);
      }
    }
    return words;
  }

  private double value(int index, boolean toRun) {
    Input input = input(index);
    if (!choices(index).isEmpty()) {
      String cell = table.text(input.name());
      return Labels.find(cell, choices(index))
          .orElseThrow(() -> table.fault(Labels.unknownChoice(input.name(), cell, choices(index))));
    }
    InputAxis axis = InputSpace.variable(problem.domain(), index).axis();
    double value = axis.meant(table.number(input.name()));
    Optional<InputAxis.Misfit> misfit = axis.misfit(value);
    if (misfit.isPresent() && (toRun || !misfit.get().scalable())) {
      throw table.fault(input.name() + " " + misfit.get().trait() + ", " + misfit.get().detail());
    }
    return value;
  }

  /**
   * Whether a column names the levels: {@code _level}, or a plain {@code level} that can mean
   * nothing else.
   */
  public boolean hasLevels() {
    return table.has("_level")
        || (table.has("level")
            && problem.levels().size() > 1
            && !problem.outputs().contains("level")
            && !inputNames(problem).contains("level"));
  }

  /** The current row's level; the top one if the table has no such column. */
  public int level() {
    if (!hasLevels()) {
      return problem.topLevel();
    }
    String written = table.text(table.has("_level") ? "_level" : "level");
    return Labels.find(written, levelNames(problem))
        .orElseThrow(() -> table.fault(unknownLevel(written, problem)));
  }

  /**
   * The current row's finite values of the outputs that have no formula; none if its status says
   * that it failed.
   */
  public Map<String, Double> outputs() {
    Map<String, Double> outputs = new LinkedHashMap<>();
    if (failed() || !rowCurves().fault().isEmpty()) {
      return outputs;
    }
    for (String name : simulated) {
      Curve curve = curves().get(name);
      double value = curve == null ? table.numberOrNaN(name) : curve.mean();
      if (Double.isFinite(value)) {
        outputs.put(name, value);
      }
    }
    return outputs;
  }

  /** Those of its outputs that are curves. Among the others, each stands as its mean. */
  public Map<String, Curve> curves() {
    return rowCurves().curves();
  }

  /** A curve without any value is absent, as a number would be. One with gaps fails its run. */
  private RowCurves rowCurves() {
    if (latest.line() != table.line()) {
      Map<String, Curve> curves = new LinkedHashMap<>();
      String fault = "";
      for (String name : simulated) {
        Optional<double[]> grid = table.grid(name).filter(unused -> !failed());
        double[] values = grid.isPresent() ? table.numbersOrNaN(name) : new double[0];
        try {
          if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            curves.put(name, new Curve(grid.orElseThrow(), values));
          }
        } catch (IllegalArgumentException e) {
          fault = Words.badCurve(name, e);
        }
      }
      latest = new RowCurves(table.line(), fault.isEmpty() ? curves : Map.of(), fault);
    }
    return latest;
  }

  /** Adds the formulas' values to the current row's, and notes where its own cells disagree. */
  public Map<String, Double> checkFormulas(
      double[] inputs, Map<String, Double> given, Map<String, Curve> curves) {
    Map<String, Double> all = formulas.complete(inputs, given, curves);
    for (String name : derived) {
      double written = table.anyNumber(name);
      double value = all.getOrDefault(name, Double.NaN);
      if (Double.isFinite(written)
          && !failed()
          && !(Math.abs(written - value) <= ROUNDING * Math.abs(value))) {
        ignored.computeIfAbsent(
            name,
            unused ->
                "line %s of %s gives %s as %s, but that output has a formula, which gives %s; its column is ignored."
                    .formatted(
                        table.line(),
                        table.fileName(),
                        Words.quote(name),
                        table.text(name),
                        Double.isNaN(value) ? "no value" : Numbers.rounded(value, 6)));
      }
    }
    return all;
  }

  /** A warning for each formula that a row so far has contradicted. */
  public List<String> ignoredColumns() {
    return List.copyOf(ignored.values());
  }

  public boolean failed() {
    return status().equals("failed");
  }

  public boolean excluded() {
    return status().equals("excluded");
  }

  private String status() {
    String status = table.text("_status").toLowerCase(Locale.ROOT);
    if (!List.of("", "ok", "failed", "excluded").contains(status)) {
      throw table.fault("_status must be ok, failed or excluded, not " + Words.quote(status));
    }
    return status;
  }

  /** Why the current row has no outputs. */
  public String failure() {
    if (!rowCurves().fault().isEmpty()) {
      return rowCurves().fault();
    }
    return table.text("_message").isEmpty()
        ? "the table gives no finite output"
        : table.text("_message");
  }

  @Override
  public void close() {
    table.close();
  }
}
