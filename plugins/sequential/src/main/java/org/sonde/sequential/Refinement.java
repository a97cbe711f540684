package org.sonde.sequential;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.Assessment;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;

/** The sequential loop: fit, choose the next run or batch, and say when to stop. */
record Refinement(RefineStep.Options options, Optional<StudyGoal> goal, Surrogate surrogate)
    implements Step {
  /** By default the parameters are refitted after every 2% more runs, since a fit costs O(n³). */
  private static final int RUNS_PER_SKIPPED_FIT = 50;

  /** A curve takes many fits, and is refitted after every 15% or so. */
  private static final int RUNS_PER_SKIPPED_CURVE_FIT = 7;

  /** From here an optimisation skips every other fit, since most runs fall beside earlier ones. */
  private static final int RUNS_TO_SKIP_IN_OPTIMISING = 20;

  @Override
  public boolean simulates() {
    return true;
  }

  @Override
  public boolean spendsWholeBudget() {
    return options.until().stream()
        .flatMap(until -> Stream.of(until.runs(), until.cost(), until.time(), until.error()))
        .allMatch(Optional::isEmpty);
  }

  @Override
  public Action next(Study study) {
    if (options.batch() > 1 && !study.pending().isEmpty()) {
      return new Action.Await();
    }
    StepBudget stepBudget = new StepBudget(study, options.until());
    if (IntStream.rangeClosed(0, study.problem().topLevel()).noneMatch(stepBudget::affords)) {
      // A run under way may cost less than expected, and leave room for another.
      return finish(study, "");
    }
    Map<String, Posterior> posteriors = posteriors(study);
    Optional<Double> error = options.until().flatMap(RefineStep.Until::error);
    if (error.isPresent() && AccuracyTarget.reached(error.get(), study, surrogate, posteriors)) {
      return new Action.Done("The emulator's relative error is below " + error.get() + ".");
    }
    Optional<String> reached =
        goal.flatMap(
            aim ->
                aim.reached(
                    new Assessment(
                        study, surrogate, Assessment.fittedRuns(study), posteriors, List.of())));
    if (reached.isPresent()) {
      return finish(study, reached.get());
    }
    Map<String, Posterior> leading = new LinkedHashMap<>(posteriors);
    leading.replaceAll((output, posterior) -> Averaged.leadingOf(posterior));
    Decision first = Decision.first(study, options, stepBudget, leading);
    Decision decision = first;
    while (decision.batch().size() < options.batch()) {
      List<Site> more = decision.choose();
      if (more.isEmpty()) {
        break;
      }
      decision = decision.after(more);
    }
    if (decision.batch().isEmpty()) {
      boolean exhausted = stepBudget.affords(study.problem().topLevel()) && first.exhausted();
      return finish(
          study,
          exhausted
              ? "Every possible point has been run, so the rest of the budget was not spent."
              : "");
    }
    List<Site> sites = first.improved(decision.batch());
    List<String> reasons =
        sites.equals(decision.batch())
            ? decision.reasons()
            : Collections.nCopies(sites.size(), "The acquisition placed this batch as a whole.");
    return new Action.Start(sites, Run.Purpose.TRAINING, reasons);
  }

  private static Action finish(Study study, String reason) {
    return study.pending().isEmpty() ? new Action.Done(reason) : new Action.Await();
  }

  private Map<String, Posterior> posteriors(Study study) {
    int runs = study.runs().size();
    int least = study.problem().goal().optimises() && runs >= RUNS_TO_SKIP_IN_OPTIMISING ? 2 : 1;
    if (study.problem().goal().global()
        && study.runs().stream().anyMatch(run -> !run.curves().isEmpty())) {
      least = Math.max(least, runs / RUNS_PER_SKIPPED_CURVE_FIT);
    }
    int refitEvery = options.refitEvery().orElse(Math.max(least, runs / RUNS_PER_SKIPPED_FIT));
    Map<String, Posterior> posteriors = study.posteriors(surrogate, refitEvery);
    Problem problem = study.problem();
    if (posteriors.isEmpty()
        && problem.goal().global()
        && surrogate.latent().offers(Kriging.class)) {
      // The variance of a Gaussian process needs no outputs, so its prior can place the first runs.
      Observations none = Observations.none(problem.goal().output());
      return Map.of(
          none.output(),
          surrogate.condition(none, surrogate.fit(none, Parameters.NONE, study.random("prior"))));
    }
    return posteriors;
  }
}
