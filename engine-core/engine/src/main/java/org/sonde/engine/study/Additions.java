package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** Checks the table given to {@code add} against the study. */
record Additions(Problem problem, Ledger ledger, Observer observer) {
  /**
   * The sites to queue. Rows that an earlier {@code add} queued and that still wait are left out.
   */
  List<Tree> read(Path file) {
    Map<Site, Integer> waiting = new HashMap<>();
    ledger.pending().stream()
        .filter(RunRecord::added)
        .forEach(run -> waiting.merge(siteOf(run), 1, Integer::sum));
    List<Site> sites = new ArrayList<>();
    int queued = 0;
    int finished = 0;
    try (RunTable rows = new RunTable(file, problem)) {
      rows.requireInputs();
      while (rows.table().next()) {
        Site site = new Site(inputs(rows), rows.level());
        if (waiting.merge(site, -1, Integer::sum) >= 0) {
          queued++;
        } else if (ledger.runs().size() + sites.size() == RunTable.MOST_RUNS) {
          throw rows.table().fault("the limit is " + RunTable.MOST_RUNS + " runs in one study");
        } else {
          sites.add(site);
          finished += hasResult(rows) ? 1 : 0;
        }
      }
      if (sites.isEmpty() && queued == 0) {
        throw rows.table().fault("the table has a header but no rows");
      }
    }
    if (queued > 0) {
      observer.notice("left out " + Words.count(queued, "row") + " that an earlier 'add' queued");
    }
    if (finished > 0) {
      observer.notice(
          "warning: the table has results in "
              + Words.count(finished, "row")
              + ", which 'add' ignores, to make those runs again; finished runs belong under 'data' in the workflow");
    }
    noteRepeats(sites);
    List<Tree> numbered = new ArrayList<>();
    sites.forEach(
        site ->
            numbered.add(
                Events.site(ledger.lastId() + 1 + numbered.size(), site.level(), site.point())));
    return numbered;
  }

  /** The row's inputs as the simulator will receive them. */
  private double[] inputs(RunTable rows) {
    Domain domain = problem.domain();
    double[] given = rows.runnableInputs();
    double[] inputs = ((InputSpace) domain).round(given);
    if (!InputSpace.inRanges(domain, given) || !domain.admits(domain.toScaled(inputs))) {
      throw rows.table()
          .fault(
              "this row lies outside the inputs' ranges or the region; correct it, or widen the workflow and 'sonde run' it first. Nothing was added.");
    }
    return inputs;
  }

  private boolean hasResult(RunTable rows) {
    return problem.simulated().stream()
        .anyMatch(name -> rows.table().text(name).matches(".*\\d.*"));
  }

  private void noteRepeats(List<Site> sites) {
    Set<Site> made =
        ledger.runs().stream()
            .filter(run -> run.status() != Run.Status.FAILED)
            .map(Additions::siteOf)
            .collect(Collectors.toSet());
    long repeats = sites.stream().filter(made::contains).count();
    if (repeats > 0) {
      observer.notice(
          "the study already has a run at "
              + Words.count(repeats, "point")
              + " of these, to be run again");
    }
  }

  /** In the user's units, which are exact. */
  private static Site siteOf(RunRecord run) {
    return new Site(run.inputs(), run.level());
  }
}
