package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.problem.Curve;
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
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.YamlWriter;

/** The table given to {@code tell}, checked whole against the study before anything is taken. */
final class ResultsTable {
  /** Inputs that went through a spreadsheet may have lost this share of half their range. */
  private static final double INPUT_TOLERANCE = 2e-3;

  /** A spreadsheet keeps 15 digits, so numbers that agree to this share are the same. */
  private static final double SAME = 1e-14;

  /** What is known of a run, by the journal or by a row. */
  private record Result(
      double[] inputs,
      Map<String, Double> outputs,
      Map<String, Curve> curves,
      double seconds,
      String message) {}

  private final Problem problem;
  private final List<String> simulated;
  private final Ledger ledger;
  private final boolean replace;
  private final boolean manual;
  private final Map<RunRecord, Result> told = new LinkedHashMap<>();
  private final Set<String> overruled = new LinkedHashSet<>();
  private int rounded;

  /**
   * Reads the table. A row with nothing filled in is not a result yet.
   *
   * @param replace whether a row outranks what the journal says
   * @param manual whether pending runs may be told
   */
  ResultsTable(Path file, Problem problem, Ledger ledger, boolean replace, boolean manual) {
    this.problem = problem;
    this.simulated = problem.simulated();
    this.ledger = ledger;
    this.replace = replace;
    this.manual = manual;
    try (RunTable rows = new RunTable(file, problem)) {
      Table table = rows.table();
      table.require(List.of("_run"));
      table.requireAny(
          Stream.of(
                  simulated,
                  List.of("_status"),
                  replace ? RunTable.inputNames(problem) : List.<String>of(),
                  replace ? List.of("_seconds") : List.<String>of())
              .flatMap(List::stream)
              .toList());
      rows.requireUnits();
      rows.requireOutputUnits();
      while (table.next()) {
        take(rows);
      }
      overruled.addAll(rows.ignoredColumns());
    }
  }

  /** An event for each run that was pending. */
  List<Tree> results(Accounts accounts) {
    List<Tree> events = new ArrayList<>();
    told.forEach(
        (run, result) -> {
          if (run.status() == Run.Status.PENDING) {
            double cost = accounts.charge(run.level(), result.seconds());
            Tree event =
                Events.withCurves(
                    Events.ended(
                        run.id(), result.outputs(), cost, result.seconds(), result.message()),
                    result.curves());
            events.add(
                Arrays.equals(result.inputs(), run.inputs())
                    ? event
                    : Events.ranAt(event, result.inputs()));
          }
        });
    return events;
  }

  /** An entry for each ended run that the table changes. */
  List<Tree> corrections() {
    return corrected()
        .map(
            entry -> {
              RunRecord run = entry.getKey();
              Result result = entry.getValue();
              boolean measured =
                  problem.levels().get(run.level()).cost().isEmpty()
                      && run.purpose() != Run.Purpose.IMPORTED;
              return Events.withCurves(
                  Events.correction(
                      run.id(),
                      result.inputs(),
                      result.outputs(),
                      measured ? result.seconds() : run.cost(),
                      result.seconds(),
                      result.message()),
                  result.curves());
            })
        .toList();
  }

  /** What the user should know of how the table was taken. To be asked before it is. */
  List<String> notices() {
    List<String> notices = new ArrayList<>();
    corrected()
        .forEach(
            entry ->
                notices.add(
                    "run %s was %s, and is now %s"
                        .formatted(
                            entry.getKey().id(),
                            describe(journalled(entry.getKey())),
                            describe(entry.getValue()))));
    Domain domain = problem.domain();
    told.forEach(
        (run, result) -> {
          if (!Arrays.equals(result.inputs(), run.inputs())
              && !domain.admits(domain.toScaled(result.inputs()))) {
            notices.add(
                "run "
                    + run.id()
                    + " lies outside the inputs' ranges or the region: it is fitted, but is never the answer");
          }
        });
    notices.addAll(overruled);
    if (rounded > 0) {
      notices.add(
          "the table rounds the inputs of "
              + Words.count(rounded, "run")
              + ", and the proposed ones were kept; if the rounded ones were run, repeat with --replace");
    }
    return notices;
  }

  private Result journalled(RunRecord run) {
    return new Result(
        run.inputs(), given(run), curves(run, given(run)), run.seconds(), run.message());
  }

  /** The journal may also hold outputs that were since dropped, or given a formula. */
  private Map<String, Double> given(RunRecord run) {
    Map<String, Double> given = new LinkedHashMap<>(run.given());
    given.keySet().retainAll(simulated);
    return given;
  }

  private Stream<Map.Entry<RunRecord, Result>> corrected() {
    return told.entrySet().stream()
        .filter(entry -> entry.getKey().status() != Run.Status.PENDING)
        .filter(entry -> !same(journalled(entry.getKey()), entry.getValue()));
  }

  private void take(RunTable rows) {
    Table table = rows.table();
    RunRecord run = identify(rows);
    boolean pending = run.status() == Run.Status.PENDING;
    boolean blank =
        table.text("_status").isEmpty()
            && simulated.stream().allMatch(name -> table.text(name).isEmpty());
    double[] given = rows.runnableInputsOr(run.inputs());
    if (!replace) {
      requireProposed(table, run, given);
    }
    if (blank && (pending || !replace)) {
      return;
    } else if (pending && !manual) {
      throw table.fault("run " + run.id() + " has not ended, and only its simulator can end it");
    } else if (rows.excluded() && !run.excluded()) {
      throw table.fault("'tell' excludes no run; use 'sonde exclude' on run " + run.id());
    }
    double[] inputs = run.inputs();
    Arrays.setAll(inputs, k -> replace && !same(inputs[k], given[k]) ? given[k] : inputs[k]);
    rounded += pending && !same(inputs, given) ? 1 : 0;
    // A run whose curve proved short has values, and its row says only that it failed.
    boolean unchanged = blank || (run.status() == Run.Status.FAILED && rows.failed());
    Map<String, Curve> fresh = unchanged ? Map.of() : newCurves(rows, run);
    Map<String, Double> outputs = unchanged ? given(run) : outputs(rows, run, fresh);
    Map<String, Curve> curves = curves(run, outputs);
    curves.putAll(fresh);
    Result result =
        new Result(
            inputs,
            outputs,
            curves,
            pending || replace ? seconds(table, run) : run.seconds(),
            !outputs.isEmpty() ? "" : blank ? run.message() : rows.failure());
    rows.checkFormulas(inputs, outputs, rows.curves());
    Result before = told.putIfAbsent(run, result);
    if (before != null && (!same(before.inputs(), inputs) || !sameValues(before, result))) {
      throw contradiction(table, run, before, result, "correct or remove the row");
    } else if (!pending && !replace && !sameValues(journalled(run), result)) {
      throw contradiction(
          table, run, journalled(run), result, "correct or remove the row, or give --replace");
    } else if (replace) {
      noteOverruled(rows, run, result);
    }
  }

  /** An edit that a status keeps from having any effect would otherwise pass for taken. */
  private void noteOverruled(RunTable rows, RunRecord run, Result result) {
    Table table = rows.table();
    boolean saysOk = table.text("_status").equalsIgnoreCase("ok");
    if (run.excluded() && (saysOk || !same(journalled(run), result))) {
      overruled.add(
          "run %s stays excluded; take it back with: sonde exclude STUDY %s --undo"
              .formatted(run.id(), run.id()));
    } else if (run.status() == Run.Status.FAILED
        && rows.failed()
        && simulated.stream().anyMatch(name -> !table.text(name).isEmpty())) {
      overruled.add(
          "run %s stays failed, as its _status says; set that to ok for its values to be taken"
              .formatted(run.id()));
    }
  }

  /** A correction keeps the outputs that its table has no column for, and every last digit. */
  private Map<String, Double> outputs(RunTable rows, RunRecord run, Map<String, Curve> fresh) {
    Map<String, Double> given = rows.outputs();
    Map<String, Double> outputs = new LinkedHashMap<>();
    for (String name : simulated) {
      Double before = given(run).get(name);
      Double now = given.get(name);
      boolean kept =
          now == null
              ? replace && !rows.table().has(name) && !rows.failed()
              : rows.curves().containsKey(name)
                  ? !fresh.containsKey(name)
                  : before != null && same(before, now);
      Double value = kept ? before : now;
      if (value != null) {
        outputs.put(name, value);
      }
    }
    return outputs;
  }

  /** The row's curves, but for those that the run has, at its own positions or on the grid. */
  private static Map<String, Curve> newCurves(RunTable rows, RunRecord run) {
    Map<String, Curve> fresh = new LinkedHashMap<>(rows.curves());
    fresh
        .entrySet()
        .removeIf(
            told ->
                Stream.of(run.givenCurves(), run.curves())
                    .flatMap(known -> Stream.ofNullable(known.get(told.getKey())))
                    .anyMatch(
                        known ->
                            known.grid().length == told.getValue().grid().length
                                && told.getValue().spans(known.grid())
                                && same(
                                    known.values(), told.getValue().on(known.grid()).values())));
    return fresh;
  }

  /** The run's curves among these outputs. */
  private static Map<String, Curve> curves(RunRecord run, Map<String, Double> outputs) {
    Map<String, Curve> curves = new LinkedHashMap<>(run.givenCurves());
    curves
        .entrySet()
        .removeIf(own -> own.getValue().mean() != outputs.getOrDefault(own.getKey(), Double.NaN));
    return curves;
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
          "run %s is at level %s, not at this row's"
              .formatted(run.id(), problem.levels().get(run.level()).name()));
    }
    return run;
  }

  private void requireProposed(Table table, RunRecord run, double[] given) {
    Domain domain = problem.domain();
    double[] told = domain.toScaled(given);
    double[] proposed = domain.toScaled(run.inputs());
    for (int k = 0; k < given.length; k++) {
      if (!(domain.axis(k).distance(told[k], proposed[k]) <= INPUT_TOLERANCE)) {
        String name = domain.inputs().get(k).name();
        throw table.fault(
            "run %s has %s = %s, not %s; if that is what was run, give --replace"
                .formatted(
                    run.id(),
                    name,
                    domain.axis(k).choices().isEmpty()
                        ? Numbers.exact(run.inputs()[k])
                        : domain.axis(k).text(run.inputs()[k]),
                    table.text(name)));
      }
    }
  }

  private double seconds(Table table, RunRecord run) {
    double seconds = table.numberOrNaN("_seconds");
    boolean needed =
        run.status() == Run.Status.PENDING && problem.levels().get(run.level()).cost().isEmpty();
    if (seconds < 0 || Double.isInfinite(seconds) || (Double.isNaN(seconds) && needed)) {
      throw table.fault(
          "_seconds must be the run's time, at least 0; a level whose cost is measured needs it");
    }
    return Double.isNaN(seconds) || same(run.seconds(), seconds) ? run.seconds() : seconds;
  }

  private RuntimeException contradiction(
      Table table, RunRecord run, Result before, Result now, String remedy) {
    return table.fault(
        "run %s was already told as %s, which contradicts %s. Nothing was taken; %s."
            .formatted(run.id(), describe(before), describe(now), remedy));
  }

  private String describe(Result result) {
    Map<String, Object> shown = new LinkedHashMap<>(result.outputs());
    result
        .curves()
        .forEach(
            (name, curve) ->
                shown.put(name, curve + " with the mean " + Numbers.exact(curve.mean())));
    return (shown.isEmpty() ? "failed" : YamlWriter.inline(shown))
        + (replace
            ? " at "
                + YamlWriter.inline(problem.domain().shown(result.inputs()))
                + " in "
                + Numbers.exact(result.seconds())
                + " s"
            : "");
  }

  private static boolean same(Result a, Result b) {
    return same(a.inputs(), b.inputs()) && sameValues(a, b) && a.seconds() == b.seconds();
  }

  private static boolean sameValues(Result a, Result b) {
    return same(a.outputs(), b.outputs()) && a.curves().equals(b.curves());
  }

  private static boolean same(Map<String, Double> a, Map<String, Double> b) {
    return a.keySet().equals(b.keySet())
        && a.entrySet().stream()
            .allMatch(
                output -> same(output.getValue(), b.getOrDefault(output.getKey(), Double.NaN)));
  }

  private static boolean same(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(k -> same(a[k], b[k]));
  }

  private static boolean same(double a, double b) {
    return Math.abs(a - b) <= SAME * Math.abs(a);
  }
}
