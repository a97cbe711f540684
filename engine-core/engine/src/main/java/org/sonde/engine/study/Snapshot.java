package org.sonde.engine.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Forecast;
import org.sonde.api.step.Study;
import org.sonde.engine.binding.Roles;
import org.sonde.engine.curve.CurveSurrogate;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.emulator.EmulatorFile;
import org.sonde.engine.execution.Seeds;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.plugin.Catalog;

/**
 * A study as its journal stands, for steps that only analyse. It takes no lock and changes no file.
 */
final class Snapshot implements Study {
  private final Ledger ledger;
  private final Catalog catalog;
  private final Summary summary;
  private final Supplier<Emulator> saved;
  private final List<Run> runs;
  private final Set<String> warnings;
  private final Map<String, Posterior> posteriors = new LinkedHashMap<>();

  Snapshot(Summary summary, Ledger ledger, Catalog catalog, Supplier<Emulator> saved) {
    this.summary = summary;
    this.ledger = ledger;
    this.catalog = catalog;
    this.saved = saved;
    runs =
        ledger.runs().stream()
            .filter(run -> run.status() != Run.Status.PENDING)
            .map(run -> run.view(summary.problem().domain(), 0))
            .toList();
    warnings = new LinkedHashSet<>(summary.tree().texts("warnings"));
  }

  @Override
  public Problem problem() {
    return summary.problem();
  }

  @Override
  public int step() {
    return ledger.step();
  }

  @Override
  public List<Run> runs() {
    return runs;
  }

  /** None, so that no step waits. */
  @Override
  public List<Run> pending() {
    return List.of();
  }

  @Override
  public Optional<Forecast> forecast(int run) {
    return ledger.find(run).flatMap(RunRecord::forecast);
  }

  @Override
  public double cost(int level) {
    return problem().levels().get(level).cost().orElse(ledger.tally().meanSeconds(level).orElse(1));
  }

  @Override
  public double spent() {
    return summary.tree().number("cost");
  }

  @Override
  public boolean affords(Budget budget, int... levels) {
    return false;
  }

  /** The saved emulator's, if it has every run so far; otherwise those of a new fit. */
  @Override
  public Map<String, Posterior> posteriors(Surrogate ofNumbers, int refitEvery) {
    Surrogate surrogate = new CurveSurrogate(ofNumbers, problem());
    if (posteriors.isEmpty()) {
      Optional<Emulator> emulator =
          Optional.of(summary.folder().resolve(EmulatorFile.FILE))
              .filter(Files::exists)
              .map(file -> saved.get());
      for (String output : problem().outputs()) {
        TrainingData training =
            new TrainingData(
                problem(), output, RunRecord.views(ledger.fitted(), problem().domain()));
        Observations data = training.observations();
        if (data.size() > 0) {
          posteriors.put(
              output,
              emulator
                  .filter(known -> known.outputs().contains(output))
                  .map(known -> known.posterior(output))
                  .filter(known -> known.observations().size() >= data.size())
                  .orElseGet(
                      () ->
                          surrogate.condition(
                              data, surrogate.train(training, Parameters.NONE, random("fit")))));
        }
      }
    }
    return Collections.unmodifiableMap(posteriors);
  }

  @Override
  public Optional<Path> validationTable() {
    return Roles.validationTable(catalog, ledger.workflow().trees("pipeline"));
  }

  @Override
  public RandomGenerator random(String purpose) {
    return Seeds.stream(ledger.workflow().wholeNumber("seed"), purpose, step(), ledger.lastId());
  }

  @Override
  public void publish(String key, Object value) {
    summary.tree().with(key, value);
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  @Override
  public Map<String, Object> summary() {
    return summary
        .tree()
        .with("warnings", List.copyOf(warnings))
        .with("workflow", ledger.workflow())
        .entries();
  }

  @Override
  public void write(String name, String text) {
    throw new UnsupportedOperationException("a snapshot changes no file");
  }
}
