package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Forecast;
import org.sonde.api.step.Study;
import org.sonde.engine.binding.Roles;
import org.sonde.engine.execution.Seeds;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.workflow.Workflow;

/** The study as the current step sees it. */
final class StudyView implements Study {
  private final Workflow workflow;
  private final Logbook book;
  private final Ledger ledger;
  private final Accounts accounts;
  private final Fits fits;
  private final List<@Nullable Run> endedById = new ArrayList<>();

  private Map<String, Posterior> consulted = Map.of();

  StudyView(Workflow workflow, Logbook book, Accounts accounts, Fits fits) {
    this.workflow = workflow;
    this.book = book;
    this.ledger = book.ledger();
    this.accounts = accounts;
    this.fits = fits;
  }

  @Override
  public Problem problem() {
    return workflow.problem();
  }

  @Override
  public int step() {
    return ledger.step();
  }

  @Override
  public List<Run> runs() {
    return ledger.runs().stream().map(this::view).toList();
  }

  @Override
  public List<Run> pending() {
    return ledger.pending().stream().map(this::view).toList();
  }

  @Override
  public Optional<Forecast> forecast(int run) {
    return ledger.find(run).flatMap(RunRecord::forecast);
  }

  @Override
  public double cost(int level) {
    return accounts.cost(level);
  }

  @Override
  public double spent() {
    return accounts.spent();
  }

  @Override
  public boolean affords(Budget budget, int... levels) {
    return accounts.fits(budget, accounts.counts(ledger.pending()), levels);
  }

  @Override
  public Map<String, Posterior> posteriors(Surrogate surrogate, int refitEvery) {
    // Letting go first lets the old factors be freed while the new ones are made.
    consulted = Map.of();
    consulted = fits.posteriors(surrogate, refitEvery);
    return consulted;
  }

  /** The posteriors that were last asked for, which are then forgotten. */
  Map<String, Posterior> takeConsulted() {
    Map<String, Posterior> last = consulted;
    consulted = Map.of();
    return last;
  }

  @Override
  public Optional<Path> validationTable() {
    return Roles.validationTable(
        workflow.extensions().catalog(), ledger.workflow().trees("pipeline"));
  }

  @Override
  public RandomGenerator random(String purpose) {
    return Seeds.stream(workflow.seed(), purpose, step(), ledger.lastId());
  }

  @Override
  public void publish(String key, Object value) {
    book.publish(key, value);
  }

  @Override
  public void warn(String warning) {
    book.warn(warning);
  }

  @Override
  public Map<String, Object> summary() {
    return Summary.of(book.folder(), ledger, problem(), ledger.status())
        .tree()
        .with("workflow", ledger.workflow())
        .entries();
  }

  @Override
  public void write(String name, String text) {
    StudyFiles.writeForStep(book.folder(), name, text);
  }

  private Run view(RunRecord record) {
    while (endedById.size() <= record.id()) {
      endedById.add(null);
    }
    Run run = endedById.get(record.id());
    if (run == null) {
      run = record.view(problem().domain(), cost(record.level()));
      endedById.set(record.id(), run.status() == Run.Status.PENDING ? null : run);
    }
    return run;
  }
}
