package org.sonde.engine.study;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Owner;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Status;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.ProblemReader;

/**
 * How a study stands.
 *
 * @param tree the content of {@code summary.json}
 */
public record Summary(Path folder, Problem problem, Status status, Tree tree) {
  private static final int MOST_LISTED = 100;

  /** Reads a study without its lock or any plugin. */
  public static Summary read(Path folder) {
    // Asked first, so that a study that ends in between is not taken for a killed one.
    Optional<Owner> owner = Owner.of(folder);
    Ledger ledger = Ledger.read(folder);
    Problem problem = ProblemReader.stored(ledger.workflow(), folder.toString());
    boolean killed = ledger.status() == Status.RUNNING && owner.isEmpty();
    Summary summary = of(folder, ledger, problem, killed ? Status.INTERRUPTED : ledger.status());
    owner.ifPresent(process -> summary.tree().with("owner", process.toString()));
    return summary;
  }

  static Summary of(Path folder, Ledger ledger, Problem problem, Status status) {
    List<RunRecord> fitted =
        ledger.ended().stream().filter(run -> run.purpose() != Run.Purpose.VALIDATION).toList();
    Tree tree =
        new Tree().with("name", ledger.workflow().get("name")).with("status", status.toString());
    if (!ledger.message().isEmpty()) {
      tree.with("message", ledger.message());
    }
    tree.with(
        "runs",
        new Tree()
            .with("ok", count(fitted, run -> run.status() == Run.Status.OK))
            .with("failed", count(fitted, run -> run.status() == Run.Status.FAILED))
            .with("pending", ledger.pending().size())
            .with("imported", count(fitted, run -> run.purpose() == Run.Purpose.IMPORTED))
            .with("validation", ledger.ended().size() - fitted.size())
            .with("calls", ledger.tally().calls()));
    tree.with("cost", ledger.tally().cost().doubleValue());
    tree.with("budget", ledger.workflow().entries().getOrDefault("budget", Map.of()));
    tree.with("levels", levels(problem, fitted));
    best(problem, fitted)
        .ifPresent(
            run ->
                tree.with(
                    "best",
                    new Tree()
                        .with("run", run.id())
                        .with("inputs", inputs(problem, run))
                        .with("outputs", run.outputs())));
    ledger
        .published()
        .entries()
        .forEach((key, value) -> tree.with(key, merged(tree.entries().get(key), value)));
    tree.with(
        "seconds",
        new Tree()
            .with("engine", ledger.engineSeconds())
            .with("simulator", ledger.runs().stream().mapToDouble(RunRecord::seconds).sum())
            .with("elapsed", ledger.elapsedSeconds()));
    tree.with(
        "pending",
        ledger.pending().stream()
            .limit(MOST_LISTED)
            .map(
                run ->
                    listing(problem, run)
                        .with(
                            "state",
                            !run.started()
                                ? "queued"
                                : run.message().isEmpty() ? "started" : "waiting"))
            .toList());
    tree.with(
        "failures",
        ledger.ended().stream()
            .filter(run -> run.status() == Run.Status.FAILED)
            .limit(MOST_LISTED)
            .map(run -> listing(problem, run))
            .toList());
    tree.with("warnings", warnings(ledger, problem, fitted, status));
    return new Summary(folder, problem, status, tree.with("provenance", ledger.provenance()));
  }

  /** A sentence about the run that failed last; empty if none has. */
  static String lastFailure(Ledger ledger) {
    return ledger.ended().stream()
        .filter(run -> run.status() == Run.Status.FAILED)
        .reduce((earlier, later) -> later)
        .map(run -> "Run " + run.id() + " failed last: " + run.message())
        .orElse("");
  }

  private static List<String> warnings(
      Ledger ledger, Problem problem, List<RunRecord> fitted, Status status) {
    List<String> warnings = new ArrayList<>(ledger.warnings());
    long ok = count(fitted, run -> run.status() == Run.Status.OK);
    for (String output : problem.outputs()) {
      long given = count(fitted, run -> run.outputs().containsKey(output));
      if (given > 0 && given < ok) {
        warnings.add(
            "'"
                + output
                + "' has no finite value in "
                + (ok - given)
                + " of the "
                + ok
                + " runs that succeeded.");
      }
    }
    long outside =
        count(
            fitted,
            run ->
                run.purpose() == Run.Purpose.IMPORTED
                    && !InputSpace.inRanges(problem.domain(), run.inputs()));
    if (outside > 0) {
      warnings.add(
          "The data has "
              + Words.count(outside, "run")
              + " outside the inputs' ranges. Such runs are fitted, so check their units.");
    }
    if (status == Status.DONE && problem.goal().optimises() && best(problem, fitted).isEmpty()) {
      warnings.add(
          "There is no best run: no run at the top level gave '"
              + problem.goal().output()
              + "' and met every constraint.");
    }
    return warnings;
  }

  private static Tree levels(Problem problem, List<RunRecord> fitted) {
    Tree levels = new Tree();
    for (int l = 0; l < problem.levels().size(); l++) {
      int level = l;
      List<RunRecord> runs = fitted.stream().filter(run -> run.level() == level).toList();
      levels.with(
          problem.levels().get(l).name(),
          new Tree()
              .with("runs", runs.size())
              .with("failed", count(runs, run -> run.status() == Run.Status.FAILED))
              .with(
                  "cost",
                  runs.stream()
                      .map(run -> BigDecimal.valueOf(run.cost()))
                      .reduce(BigDecimal.ZERO, BigDecimal::add)
                      .doubleValue())
              .with("seconds", runs.stream().mapToDouble(RunRecord::seconds).sum()));
    }
    return levels;
  }

  /** The best top-level run that meets every constraint. */
  private static Optional<RunRecord> best(Problem problem, List<RunRecord> fitted) {
    Goal goal = problem.goal();
    double sign = goal.kind() == Goal.Kind.MAXIMIZE ? -1 : 1;
    return fitted.stream()
        .filter(
            run ->
                goal.optimises()
                    && run.level() == problem.topLevel()
                    && run.outputs().containsKey(goal.output()))
        .filter(
            run ->
                goal.constraints().stream()
                    .allMatch(
                        bound ->
                            bound.holds(run.outputs().getOrDefault(bound.output(), Double.NaN))))
        .filter(
            run ->
                run.purpose() != Run.Purpose.IMPORTED || inDomain(problem.domain(), run.inputs()))
        .min(
            Comparator.comparingDouble(
                run -> sign * run.outputs().getOrDefault(goal.output(), Double.NaN)));
  }

  private static boolean inDomain(Domain domain, double[] values) {
    return domain.contains(domain.toScaled(values)) && InputSpace.inRanges(domain, values);
  }

  /** A step may add to an entry of the engine's, such as {@code levels}. */
  private static Object merged(@Nullable Object own, Object published) {
    if (own instanceof Map && published instanceof Map) {
      Tree both = new Tree(new LinkedHashMap<>(Tree.of(own).entries()));
      Tree.of(published)
          .entries()
          .forEach((key, value) -> both.with(key, merged(both.entries().get(key), value)));
      return both;
    }
    return own == null ? published : own;
  }

  private static Tree listing(Problem problem, RunRecord run) {
    return new Tree()
        .with("run", run.id())
        .with("level", problem.levels().get(run.level()).name())
        .with("message", run.message());
  }

  private static Tree inputs(Problem problem, RunRecord run) {
    Tree inputs = new Tree();
    double[] values = run.inputs();
    RunTable.inputNames(problem)
        .forEach(name -> inputs.with(name, values[inputs.entries().size()]));
    return inputs;
  }

  private static long count(List<RunRecord> runs, Predicate<RunRecord> test) {
    return runs.stream().filter(test).count();
  }
}
