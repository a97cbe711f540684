package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.table.Table;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;
import org.sonde.engine.yaml.YamlWriter;

/** Checks the results given to {@code tell} against the study. */
record Told(Problem problem, Ledger ledger, Accounts accounts) {
  /**
   * Inputs that went through a spreadsheet may have lost digits: this share of half their range.
   */
  private static final double INPUT_TOLERANCE = 2e-3;

  /** The same goes for a result told again, relative to its size. */
  private static final double OUTPUT_TOLERANCE = 1e-14;

  /** The events for the rows that are new. A row with nothing filled in is not a result yet. */
  List<Tree> read(Path file) {
    List<Tree> events = new ArrayList<>();
    Map<Integer, Map<String, Double>> told = new HashMap<>();
    try (RunTable rows = new RunTable(file, problem)) {
      Table table = rows.table();
      table.require(List.of("_run"));
      table.requireAny(Stream.concat(problem.outputs().stream(), Stream.of("_status")).toList());
      while (table.next()) {
        RunRecord run = identify(rows);
        Map<String, Double> outputs = rows.outputs();
        if (table.text("_status").isEmpty()
            && problem.outputs().stream().allMatch(name -> table.text(name).isEmpty())) {
          continue;
        }
        Map<String, Double> before =
            run.status() == Run.Status.PENDING
                ? told.putIfAbsent(run.id(), outputs)
                : run.outputs();
        if (before == null) {
          double seconds = seconds(table, run);
          events.add(
              Events.ended(
                  run.id(),
                  outputs,
                  accounts.charge(run.level(), seconds),
                  seconds,
                  outputs.isEmpty() ? rows.failure() : ""));
        } else if (!agree(before, outputs)) {
          throw table.fault(
              "run "
                  + run.id()
                  + " was already told as "
                  + describe(before)
                  + ", which contradicts "
                  + describe(outputs)
                  + ". Nothing was taken; correct or remove the row.");
        }
      }
    }
    return events;
  }

  private RunRecord identify(RunTable rows) {
    Table table = rows.table();
    double number = table.number("_run");
    RunRecord run =
        ledger
            .find((int) number)
            .filter(found -> found.id() == number)
            .orElseThrow(
                () ->
                    table.fault(
                        "the study has no run "
                            + Numbers.exact(number)
                            + "; 'sonde ask' gives the runs' numbers"));
    if (rows.hasLevels() && rows.level() != run.level()) {
      throw table.fault(
          "run "
              + run.id()
              + " is at level "
              + problem.levels().get(run.level()).name()
              + ", not at this row's");
    }
    Domain domain = problem.domain();
    double[] given = run.inputs();
    for (int k = 0; k < given.length; k++) {
      String name = domain.inputs().get(k).name();
      given[k] = table.has(name) ? table.number(name) : given[k];
      if (!(Math.abs(domain.toScaled(given)[k] - domain.toScaled(run.inputs())[k])
          <= INPUT_TOLERANCE)) {
        throw table.fault(
            "run "
                + run.id()
                + " has "
                + name
                + " = "
                + Numbers.exact(run.inputs()[k])
                + ", not "
                + table.text(name)
                + "; a run at other inputs belongs under 'data' in the workflow");
      }
    }
    return run;
  }

  private double seconds(Table table, RunRecord run) {
    double seconds = table.numberOrNaN("_seconds");
    if (seconds < 0
        || Double.isInfinite(seconds)
        || (Double.isNaN(seconds) && problem.levels().get(run.level()).cost().isEmpty())) {
      throw table.fault(
          "_seconds must be the run's time, at least 0; a level whose cost is measured needs it");
    }
    return Double.isNaN(seconds) ? 0 : seconds;
  }

  private static boolean agree(Map<String, Double> before, Map<String, Double> now) {
    return before.keySet().equals(now.keySet())
        && before.entrySet().stream()
            .allMatch(
                output ->
                    Math.abs(output.getValue() - now.getOrDefault(output.getKey(), Double.NaN))
                        <= OUTPUT_TOLERANCE * Math.abs(output.getValue()));
  }

  private static String describe(Map<String, Double> outputs) {
    return outputs.isEmpty() ? "failed" : YamlWriter.inline(outputs);
  }
}
