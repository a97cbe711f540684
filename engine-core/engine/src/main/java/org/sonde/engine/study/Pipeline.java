package org.sonde.engine.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Action;
import org.sonde.api.step.Forecast;
import org.sonde.api.step.Step;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Capacity;
import org.sonde.engine.workflow.Workflow;

/** Asks the current step what to do, and journals as much of its answer as the budget allows. */
final class Pipeline {
  private final Workflow workflow;
  private final Logbook book;
  private final Ledger ledger;
  private final Accounts accounts;
  private final StudyView view;
  private final Observer observer;
  private final boolean proposes;
  private int announced = -1;
  private boolean paused;

  /** A pipeline that may not propose pauses at the first step that wants a run. */
  Pipeline(
      Workflow workflow,
      Logbook book,
      Accounts accounts,
      Fits fits,
      Observer observer,
      boolean proposes) {
    this.proposes = proposes;
    this.workflow = workflow;
    this.book = book;
    this.ledger = book.ledger();
    this.accounts = accounts;
    this.view = new StudyView(workflow, book, accounts, fits);
    this.observer = observer;
    // The closing steps start no runs, so they are repeated, which rebuilds what they write.
    if (ledger.step() > workflow.firstClosingStep()) {
      book.record(Events.advanced(workflow.firstClosingStep()));
    }
  }

  /** Whether there is a step to ask now. One that only analyses waits for all runs to end. */
  boolean hasStep() {
    return !paused
        && ledger.step() < workflow.steps().size()
        && (ledger.pending().isEmpty() || current().simulates());
  }

  boolean paused() {
    return paused;
  }

  /** Asks the step once. Returns the runs that it proposed, or empty if it waits for one to end. */
  Optional<List<RunRecord>> advance() {
    Provider provider = workflow.provider(current());
    if (announced != ledger.step()) {
      announced = ledger.step();
      observer.step(provider.name());
    }
    Action action = current().next(view);
    Map<String, Posterior> consulted = view.takeConsulted();
    if (action instanceof Action.Start start) {
      return Optional.of(propose(start, provider, consulted));
    } else if (action instanceof Action.Done done) {
      finishStep(done.reason());
      return Optional.of(List.of());
    } else if (ledger.pending().isEmpty()) {
      throw provider.blame("waits for a run, but none is under way");
    }
    return Optional.empty();
  }

  private List<RunRecord> propose(
      Action.Start start, Provider provider, Map<String, Posterior> consulted) {
    if (proposes && workflow.simulators().isEmpty()) {
      throw provider.blame("proposed runs, but the workflow has no simulator");
    }
    Problem problem = workflow.problem();
    int firstId = ledger.lastId() + 1;
    int[] unpaid = accounts.counts(ledger.pending());
    List<Tree> sites = new ArrayList<>();
    for (int i = 0; i < start.sites().size(); i++) {
      Site site = start.sites().get(i);
      if (site.point().length != problem.domain().dimension()
          || !Arrays.stream(site.point()).allMatch(Double::isFinite)
          || site.level() < 0
          || site.level() > problem.topLevel()) {
        throw provider.blame("proposed the impossible site " + site);
      }
      if (start.purpose() != Run.Purpose.TRAINING
          || accounts.fits(problem.budget(), unpaid, site.level())) {
        unpaid[site.level()]++;
        double[] chosen = problem.domain().toUser(site.point());
        double[] inputs = proposes ? workflow.simulation().received(site.level(), chosen) : chosen;
        String why =
            start.reasons().isEmpty()
                ? "Placed by '" + provider.name() + "'."
                : start.reasons().get(i);
        Forecast forecast = forecast(why, site.level(), inputs, consulted);
        sites.add(Events.site(firstId + sites.size(), site.level(), inputs, forecast));
      }
    }
    long distinct = start.purpose() == Run.Purpose.TRAINING ? sitesWith(start.sites()) : 0;
    if (distinct > Capacity.mostSites(workflow.surrogate())) {
      finishStep(
          "'"
              + provider.name()
              + "' stopped: "
              + Capacity.refusal(distinct, workflow.surrogate())
              + ".");
    } else if (sites.isEmpty()) {
      finishStep("The budget ran out during '" + provider.name() + "'.");
    } else if (proposes) {
      book.commit(Events.proposed(ledger.step(), start.purpose(), sites));
    } else {
      paused = true;
    }
    return IntStream.rangeClosed(firstId, ledger.lastId())
        .mapToObj(id -> ledger.find(id).orElseThrow())
        .toList();
  }

  /**
   * How many sites the surrogate would have to fit. They are counted exactly only near the limit.
   */
  private long sitesWith(List<Site> more) {
    long atMost = (long) ledger.runs().size() + more.size();
    if (atMost <= Capacity.mostSites(workflow.surrogate())) {
      return atMost;
    }
    return Stream.concat(
            view.runs().stream()
                .filter(run -> run.purpose() != Run.Purpose.VALIDATION)
                .map(Run::site),
            more.stream())
        .distinct()
        .count();
  }

  private void finishStep(String reason) {
    if (!reason.isEmpty()) {
      view.warn(reason);
    }
    book.record(Events.advanced(ledger.step() + 1));
  }

  private Step current() {
    return workflow.steps().get(ledger.step());
  }

  private Forecast forecast(
      String why, int level, double[] inputs, Map<String, Posterior> consulted) {
    Problem problem = workflow.problem();
    try {
      Site site = new Site(problem.domain().toScaled(inputs), level);
      return Forecast.of(why, site, problem.topLevel(), consulted);
    } catch (RuntimeException cannotSay) {
      // Release 0.1.0 never asked this of a plugin, so it must not stop a study.
      return new Forecast(why, Map.of());
    }
  }
}
