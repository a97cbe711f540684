package org.sonde.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Problem;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.execution.Task;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Simulation;

/** The table given to {@code --at}, read a block at a time. */
final class PointsTable implements AutoCloseable {
  private final RunTable rows;
  private final Problem problem;
  private final List<String> names;
  private long outside;

  PointsTable(Path file, Problem problem, List<String> optional) {
    this.problem = problem;
    rows = new RunTable(orStandardInput(file), problem);
    List<String> all = RunTable.inputNames(problem);
    boolean whole = optional.size() == all.size() || optional.stream().anyMatch(rows.table()::has);
    names = all.stream().filter(name -> whole || !optional.contains(name)).toList();
    try {
      rows.table().require(names);
      rows.requireUnits();
    } catch (BadInputException e) {
      rows.close();
      throw e;
    }
  }

  static Path orStandardInput(Path file) {
    return file.toString().equals("-") ? Path.of("/dev/stdin") : file;
  }

  /** The inputs that it gives. */
  List<String> names() {
    return names;
  }

  boolean lacksInputs() {
    return names.size() < problem.domain().dimension();
  }

  /** The next rows, at most so many; none at the end. An input that it lacks is at its middle. */
  double[][] next(int most) {
    double[] middle = problem.domain().toUser(new double[problem.domain().dimension()]);
    return read(most, () -> rows.inputsOr(middle));
  }

  /** All the rows, for a command that cannot stream them. */
  double[][] all(int limit) {
    double[][] points = read(limit, rows::inputs);
    refuseMore(limit);
    return points;
  }

  boolean hasLevels() {
    return problem.levels().size() > 1 && rows.hasLevels();
  }

  /** A task for each row: at the given level, or else at the row's own. */
  List<Task> tasks(Simulation simulation, OptionalInt level) {
    List<Task> tasks = new ArrayList<>();
    read(
        RunTable.MOST_RUNS,
        () -> {
          int index = level.orElseGet(rows::level);
          double[] point = simulation.received(index, rows.runnableInputs());
          tasks.add(Task.of(problem, simulation.seed(), tasks.size() + 1, index, point, 1));
          return point;
        });
    refuseMore(RunTable.MOST_RUNS);
    return tasks;
  }

  /** Says so if any row so far lay outside the inputs' ranges. */
  void warnIfOutside(Console console) {
    if (outside > 0) {
      console.say("warning: " + Words.count(outside, "point") + " outside the inputs' ranges");
    }
  }

  @Override
  public void close() {
    rows.close();
  }

  private void refuseMore(int limit) {
    if (rows.table().next()) {
      throw rows.table().fault("this command takes at most " + limit + " points; split the table");
    }
  }

  private double[][] read(int most, Supplier<double[]> row) {
    List<double[]> points = new ArrayList<>();
    while (points.size() < most && rows.table().next()) {
      double[] point = row.get();
      points.add(point);
      outside += InputSpace.inRanges(problem.domain(), point) ? 0 : 1;
    }
    return points.toArray(double[][]::new);
  }
}
