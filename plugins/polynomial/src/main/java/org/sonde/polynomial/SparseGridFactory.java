package org.sonde.polynomial;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;
import org.sonde.api.step.Step;

/** Declares the {@code sparse-grid} step. */
@Extension
public final class SparseGridFactory implements Step.Factory<SparseGridFactory.Options> {
  /** The options of {@code sparse-grid}. */
  public record Options(
      @Option("Stop at this part of the budget, counted from the start of the study.")
          Optional<Budget> until,
      @Option(
              value =
                  "Stop once the estimated error is this share of each output's standard deviation.",
              positive = true)
          Optional<Double> tolerance) {}

  @Override
  public String name() {
    return "sparse-grid";
  }

  @Override
  public String summary() {
    return "Runs a Smolyak grid that grows where the outputs vary most, for the polynomial surrogate.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Step create(Options options, Setup setup) {
    GaussRule.requireRunnable(setup, name());
    Problem problem = setup.problem();
    if (problem.declarations().stream().anyMatch(output -> output.grid().isPresent())) {
      setup.reject("", "it grows by the changes in a number, and an output is a curve; use sample");
    }
    List<Budget> limits =
        Stream.concat(Stream.of(problem.budget()), options.until().stream()).toList();
    Budget unlimited = new Budget(Optional.empty(), Optional.empty(), Optional.empty());
    if (options.tolerance().isEmpty() && limits.stream().allMatch(unlimited::equals)) {
      setup.reject("", "nothing would stop it; give a budget, 'until' or 'tolerance'");
    }
    return new SparseGrid(
        problem.domain(), limits, options.tolerance().orElse(0.0), setup.parallel());
  }
}
