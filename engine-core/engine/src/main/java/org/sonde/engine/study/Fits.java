package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.curve.CurveSurrogate;
import org.sonde.engine.emulator.EmulatorFile;
import org.sonde.engine.execution.Seeds;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Json;
import org.sonde.engine.workflow.CurveUses;
import org.sonde.engine.workflow.Workflow;

/**
 * Fits surrogates so that the result depends only on the journal: each fit starts from the last
 * journalled one, and the updates since then are replayed one at a time.
 */
public final class Fits {
  /** A fit, and its posterior after updates up to so many values. */
  private record Chain(Ledger.Fit fit, int count, Posterior posterior) {}

  /** An emulator, and the posteriors that it gives. */
  record Saved(EmulatorFile file, Map<String, Posterior> posteriors) {}

  private final Workflow workflow;
  private final Logbook book;
  private final Map<List<String>, Chain> chains = new HashMap<>();
  private final Map<String, List<Run>> known = new HashMap<>();
  private int seen;

  Fits(Workflow workflow, Logbook book) {
    this.workflow = workflow;
    this.book = book;
  }

  /** A study's emulator, fitted from its journal and written nowhere; empty if it has no data. */
  public static Optional<EmulatorFile> unsaved(Workflow workflow, Path study) {
    try (Logbook book = new Logbook(study)) {
      return new Fits(workflow, book).emulator(false).map(Saved::file);
    }
  }

  /** See {@link Study#posteriors}. */
  Map<String, Posterior> posteriors(Surrogate surrogate, int refitEvery) {
    Map<String, Posterior> posteriors = new LinkedHashMap<>();
    chains(workflow.extensions().guarded(surrogate), refitEvery, true, this::consulted)
        .forEach((output, chain) -> posteriors.put(output, chain.posterior()));
    return Collections.unmodifiableMap(posteriors);
  }

  /** Whether the workflow's surrogate has been fitted to all the data, so that saving is cheap. */
  boolean isCurrent() {
    String key = key(workflow.surrogate());
    return workflow.problem().outputs().stream()
        .allMatch(
            output -> {
              Chain chain = chains.get(List.of(key, output));
              return (chain == null ? 0 : chain.fit().count()) == runs(output).size();
            });
  }

  /** Whether this engine has done any algebra. */
  boolean hasFitted() {
    return !chains.isEmpty();
  }

  /**
   * The workflow's surrogate on all the data; empty if there is none.
   *
   * @param journalled false for a study that will go on, whose later fits must not start from this
   *     one
   */
  Optional<Saved> emulator(boolean journalled) {
    Map<String, EmulatorFile.Model> models = new LinkedHashMap<>();
    Map<String, Posterior> posteriors = new LinkedHashMap<>();
    chains(workflow.surrogate(), 1, journalled, output -> true)
        .forEach(
            (output, chain) -> {
              Observations data = observations(output, 0, chain.count());
              models.put(
                  output,
                  new EmulatorFile.Model(
                      runs(output).stream().map(Run::inputs).toList(),
                      data.levels(),
                      data.values(),
                      chain.fit().parameters(),
                      data.curves()));
              posteriors.put(output, chain.posterior());
            });
    return models.isEmpty()
        ? Optional.empty()
        : Optional.of(new Saved(EmulatorFile.of(workflow.filled(), models), posteriors));
  }

  /** A curve takes many fits, which are spared while runs are chosen for a goal that ignores it. */
  private boolean consulted(String output) {
    return !book.ledger().grids().containsKey(output)
        || workflow.problem().goal().needs(output)
        || book.ledger().step() >= workflow.firstClosingStep()
        || !workflow.steps().get(book.ledger().step()).spendsWholeBudget();
  }

  private Map<String, Chain> chains(
      Surrogate surrogate, int refitEvery, boolean journalled, Predicate<String> wanted) {
    for (String curve : book.ledger().grids().keySet()) {
      CurveUses.objection(workflow, curve)
          .ifPresent(
              objection -> {
                throw new BadInputException(objection);
              });
    }
    Map<String, Chain> current = new LinkedHashMap<>();
    Optional<Extensions.Origin> origin = workflow.extensions().origin(surrogate);
    for (String output : workflow.problem().outputs()) {
      if (!runs(output).isEmpty() && wanted.test(output)) {
        Supplier<Chain> work = () -> chain(surrogate, output, refitEvery, journalled);
        current.put(output, origin.map(known -> known.provider().call(work)).orElseGet(work));
      }
    }
    return current;
  }

  private Chain chain(Surrogate surrogate, String output, int refitEvery, boolean journalled) {
    String key = key(surrogate);
    int count = runs(output).size();
    Optional<Ledger.Fit> last = book.ledger().fit(key, output);
    // Taking it out lets the old factor be freed while the new one is made.
    Chain chain = chains.remove(List.of(key, output));
    if (last.isPresent() && count - last.get().count() < Math.max(1, refitEvery)) {
      if (chain == null || chain.fit().count() != last.get().count()) {
        chain = condition(surrogate, output, last.get());
      }
      chain = updated(chain, output, count);
    } else {
      chain = null;
    }
    if (chain == null) {
      Parameters parameters =
          new CurveSurrogate(surrogate, workflow.problem())
              .train(
                  new TrainingData(workflow.problem(), output, runs(output)),
                  last.map(Ledger.Fit::parameters).orElse(Parameters.NONE),
                  Seeds.stream(workflow.seed(), "fit " + output, count));
      chain = condition(surrogate, output, new Ledger.Fit(count, parameters));
      if (journalled) {
        book.record(Events.fitted(key, output, count, parameters));
      }
    }
    chains.put(List.of(key, output), chain);
    return chain;
  }

  private Chain condition(Surrogate surrogate, String output, Ledger.Fit fit) {
    return new Chain(
        fit,
        fit.count(),
        Objects.requireNonNull(
            new CurveSurrogate(surrogate, workflow.problem())
                .condition(observations(output, 0, fit.count()), fit.parameters())));
  }

  /** Null if the posterior cannot be updated. */
  private @Nullable Chain updated(Chain chain, String output, int count) {
    Optional<Posterior> posterior = Optional.of(chain.posterior());
    for (int next = chain.count(); next < count && posterior.isPresent(); next++) {
      posterior = posterior.get().update(observations(output, next, next + 1));
    }
    return posterior.map(latest -> new Chain(chain.fit(), count, latest)).orElse(null);
  }

  private Observations observations(String output, int from, int to) {
    return Observations.of(output, runs(output).subList(from, to));
  }

  /** The fitted runs that have a value of the output, in the order in which they ended. */
  private List<Run> runs(String output) {
    List<RunRecord> ended = book.ledger().ended();
    for (; seen < ended.size(); seen++) {
      Run run = ended.get(seen).view(workflow.problem().domain(), 0);
      if (run.purpose() != Run.Purpose.VALIDATION) {
        run.outputs()
            .keySet()
            .forEach(name -> known.computeIfAbsent(name, unused -> new ArrayList<>()).add(run));
      }
    }
    return known.getOrDefault(output, List.of());
  }

  /** Surrogates with equal options share their fits, and one whose options change starts afresh. */
  private String key(Surrogate surrogate) {
    return workflow
        .extensions()
        .origin(surrogate)
        .map(origin -> origin.provider().name() + "-" + Json.digest(origin.options()))
        .orElseGet(
            () -> {
              // A step made this one itself, so it can depend on anything that the step was given.
              Step step = workflow.steps().get(book.ledger().step());
              return surrogate.getClass().getSimpleName()
                  + "-"
                  + Json.digest(
                      List.of(workflow.options(step), workflow.options(workflow.surrogate())));
            });
  }
}
