package org.sonde.engine.study;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Owner;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Status;
import org.sonde.engine.text.Tree;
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
    Problem stored = ProblemReader.stored(ledger.workflow(), folder.toString());
    Problem problem = ledger.needs().map(stored::with).orElse(stored);
    boolean killed = ledger.status() == Status.RUNNING && owner.map(Owner::isSilent).orElse(true);
    Summary summary = of(folder, ledger, problem, killed ? Status.INTERRUPTED : ledger.status());
    owner.ifPresent(process -> summary.tree().with("owner", process.toString()));
    return summary;
  }

  static Summary of(Path folder, Ledger ledger, Problem problem, Status status) {
    List<RunRecord> fitted = ledger.fitted();
    Tree tree =
        new Tree().with("name", ledger.workflow().get("name")).with("status", status.toString());
    if (!ledger.message().isEmpty()) {
      tree.with("message", ledger.message());
    }
    tree.with(
        "runs",
        new Tree()
            .with("ok", count(fitted, run -> !run.excluded() && run.status() == Run.Status.OK))
            .with("failed", count(fitted, Summary::failed))
            .with("excluded", count(fitted, RunRecord::excluded))
            .with("pending", ledger.pending().size())
            .with("imported", count(fitted, run -> run.purpose() == Run.Purpose.IMPORTED))
            .with("validation", ledger.ended().size() - fitted.size())
            .with("calls", ledger.tally().calls()));
    tree.with("cost", ledger.tally().cost().doubleValue());
    tree.with("budget", ledger.workflow().entries().getOrDefault("budget", Map.of()));
    tree.with("levels", levels(problem, fitted));
    List<Run> ended = RunRecord.views(fitted, problem.domain());
    problem.best(ended).ifPresent(run -> tree.with("best", Front.entry(problem, run)));
    if (problem.goal().hasFront()) {
      Front.of(problem, ended).addTo(tree);
    }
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
            .filter(Summary::failed)
            .limit(MOST_LISTED)
            .map(run -> listing(problem, run))
            .toList());
    tree.with("excluded", ids(ledger, RunRecord::excluded));
    tree.with("corrected", ids(ledger, RunRecord::corrected));
    tree.with(
        "warnings",
        Warnings.of(
            ledger, problem, status == Status.DONE && ended.stream().noneMatch(problem::contends)));
    return new Summary(folder, problem, status, tree.with("provenance", ledger.provenance()));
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
              .with("failed", count(runs, Summary::failed))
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

  private static long count(List<RunRecord> runs, Predicate<RunRecord> test) {
    return runs.stream().filter(test).count();
  }

  private static boolean failed(RunRecord run) {
    return run.status() == Run.Status.FAILED && !run.excluded();
  }

  private static List<Integer> ids(Ledger ledger, Predicate<RunRecord> test) {
    return ledger.runs().stream().filter(test).map(RunRecord::id).toList();
  }
}
