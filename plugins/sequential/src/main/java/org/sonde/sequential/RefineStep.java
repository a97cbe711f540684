package org.sonde.sequential;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Role;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Search;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Surrogate;
import org.sonde.api.step.Step;

/** The {@code refine} step. */
@Extension
public final class RefineStep implements Step.Factory<RefineStep.Options> {
  /** When to stop before the study's budget is spent. Runs, cost and time count from its start. */
  public record Until(
      @Option(value = "Stop at this many runs.", min = 1) Optional<Integer> runs,
      @Option(value = "Stop at this cost.", positive = true) Optional<Double> cost,
      @Option("Stop at this time.") Optional<Duration> time,
      @Option(
              value =
                  "Stop once every output's estimated error, less any noise, is below this share of its standard deviation, and the runs confirm it.",
              positive = true)
          Optional<Double> error) {}

  /** The options of {@code refine}. */
  public record Options(
      @Role(Role.Kind.ACQUISITION)
          @Option(
              "What a run is worth. By default the goal's choice: imse with adapt, trust-region or straddle.")
          Acquisition acquisition,
      @Role(Role.Kind.ALLOCATOR)
          @Option(
              "Which level to run. By default gain-per-cost, where the surrogate uses levels; otherwise the top level.")
          Optional<Allocator> allocator,
      @Option(value = "How to find the best point.", fallback = "multistart") Search search,
      @Option(
              value =
                  "Choose this many runs together, and wait for them all. With 1, each free worker gets a run at once.",
              fallback = "1",
              min = 1,
              max = 10_000)
          int batch,
      @Option(
              value =
                  "Fit the parameters again after this many new runs, and only update in between. By default after every run, or every 2% once there are 100; to minimise or maximise, every second run once there are 20.",
              min = 1)
          Optional<Integer> refitEvery,
      @Option(
              value =
                  "Stop fitting for good once a fit changes no parameter by more than this share.",
              positive = true)
          Optional<Double> settle,
      @Option("Stop sooner than the budget does.") Optional<Until> until,
      @Option("A surrogate for this step in place of the workflow's.")
          Optional<Surrogate> surrogate) {}

  @Override
  public String name() {
    return "refine";
  }

  @Override
  public String summary() {
    return "Spends the rest of the budget, choosing each run from what the earlier ones gave.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Map<String, Object> defaults(Setup setup) {
    Map<String, Object> defaults = new HashMap<>();
    setup.goal().map(StudyGoal::refinement).ifPresent(defaults::putAll);
    setup
        .goal()
        .ifPresent(goal -> defaults.put("acquisition", goal.acquisition(setup.surrogate())));
    if (setup.problem().topLevel() > 0 && setup.surrogate().offers(Levelled.class)) {
      defaults.put("allocator", "gain-per-cost");
    }
    return defaults;
  }

  @Override
  public Step create(Options options, Setup setup) {
    Surrogate surrogate = options.surrogate().orElseGet(setup::surrogate);
    options
        .acquisition()
        .objection(surrogate)
        .ifPresent(reason -> setup.reject("acquisition", reason));
    options
        .allocator()
        .flatMap(allocator -> allocator.objection(surrogate, options.acquisition()))
        .ifPresent(reason -> setup.reject("allocator", reason));
    return new Refinement(
        options,
        setup.goal(),
        options
            .settle()
            .<Surrogate>map(tolerance -> new FreezingSurrogate(surrogate, tolerance))
            .orElse(surrogate));
  }
}
