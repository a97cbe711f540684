package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sonde.api.BadInputException;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.Status;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Workflow;

/**
 * The user's changes to a study's record. Each is one event, so a crash leaves all of it or none.
 *
 * @param workflow the study's own, whose simulator is not needed
 */
record Revision(Workflow workflow, Logbook book, Observer observer) {
  /** Takes the results in a table, all or none. */
  void tell(Path table, boolean replace) {
    ResultsTable told =
        new ResultsTable(table, workflow.problem(), ledger(), replace, workflow.manual());
    List<Tree> results = told.results(accounts());
    List<Tree> corrections = told.corrections();
    List<String> notices = told.notices();
    commit(corrections.isEmpty() ? Optional.empty() : Optional.of(Events.corrected(corrections)));
    results.forEach(book::commit);
    notices.forEach(observer::notice);
    observer.notice(
        "took "
            + Words.count(results.size(), "new result")
            + (replace ? " and " + Words.count(corrections.size(), "correction") : ""));
  }

  /** Keeps runs out of every fit and answer, or takes them back. */
  void exclude(List<Integer> runs, boolean excluded) {
    Optional<Tree> event = new Exclusion(ledger(), book.folder().toString()).of(runs, excluded);
    commit(event);
    observer.notice(
        event
            .map(
                made ->
                    (excluded ? "excluded " : "took back ")
                        + Words.count(made.list("runs").size(), "run"))
            .orElse(
                excluded ? "these runs were already excluded" : "these runs were not excluded"));
  }

  /** Queues the table's rows. They are charged, and are made even where the budget is spent. */
  Summary add(Path table) {
    if (!ledger().workflow().has("simulator")) {
      throw new BadInputException(
          book.folder()
              + ": its workflow has no simulator to make these runs; give it one, or list finished runs under 'data'");
    }
    List<Tree> sites = new Additions(workflow.problem(), ledger(), observer).read(table);
    if (!sites.isEmpty()) {
      files().removeAnswer();
      book.commit(Events.added(sites));
      int first = sites.get(0).integer("run");
      observer.notice(
          sites.size() == 1
              ? "queued run " + first
              : "queued runs " + first + " to " + ledger().lastId());
      if (!accounts().fits(workflow.problem().budget(), accounts().counts(ledger().pending()))) {
        observer.notice(
            "warning: that goes beyond the budget; added runs are made and charged all the same");
      }
    }
    book.commit(
        Events.stopped(workflow.manual() ? Status.WAITING : Status.INTERRUPTED, "", List.of()));
    return files().writeProgress();
  }

  /**
   * The files that a fit makes are removed first, and the tables follow at once, so that no crash
   * leaves an emulator or a report that contradicts the journal.
   */
  private void commit(Optional<Tree> change) {
    book.record(Events.opened(Provenance.software(workflow.extensions().catalog())));
    if (change.isPresent()) {
      files().writeProgress();
      files().removeFitted();
      book.commit(change.get());
      files().writeProgress();
    }
  }

  private Ledger ledger() {
    return book.ledger();
  }

  private Accounts accounts() {
    return new Accounts(workflow.problem(), book, workflow.executor().parallel());
  }

  private StudyFiles files() {
    return new StudyFiles(book.folder(), ledger(), workflow.problem());
  }
}
