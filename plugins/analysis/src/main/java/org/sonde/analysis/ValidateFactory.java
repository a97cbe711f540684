package org.sonde.analysis;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.BadInputException;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Readings;
import org.sonde.api.Role;
import org.sonde.api.Setup;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Step;

/** Declares the {@code validate} step. */
@Extension
public final class ValidateFactory implements Step.Factory<ValidateFactory.Options> {
  /** The options of {@code validate}. */
  public record Options(
      @Role(Role.Kind.VALIDATION_TABLE) @Option("A table of true top-level values to compare with.")
          Optional<Path> against,
      @Option(
              value = "How many fresh top-level runs to compare with. They are outside the budget.",
              min = 1,
              max = 100_000)
          Optional<Integer> points,
      @Option("The model to judge, in place of the workflow's.") Optional<Surrogate> surrogate) {}

  private final Readings readings;

  @Inject
  public ValidateFactory(Readings readings) {
    this.readings = readings;
  }

  @Override
  public String name() {
    return "validate";
  }

  @Override
  public String summary() {
    return "Measures the emulator's error and bands: by leave-one-out, against a table, or on fresh runs.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Step create(Options options, Setup setup) {
    if (options.against().isPresent() && options.points().isPresent()) {
      setup.reject("points", "give 'against' or 'points', not both");
    }
    return new Validate(
        setup.goal().orElseThrow(),
        options.surrogate().orElseGet(setup::surrogate),
        setup.surrogate(),
        options.against().map(file -> topLevelRows(file, setup)).orElse(List.of()),
        options.points().orElse(0));
  }

  private List<Run> topLevelRows(Path file, Setup setup) {
    Problem problem = setup.problem();
    List<Run> rows;
    try {
      rows = readings.runs(file, problem, warning -> setup.warn("against", warning));
    } catch (BadInputException fault) {
      throw new OptionException("against", String.valueOf(fault.getMessage()));
    }
    List<Run> usable =
        rows.stream()
            .filter(row -> row.site().level() == problem.topLevel() && !row.outputs().isEmpty())
            .toList();
    if (usable.isEmpty()) {
      throw new OptionException(
          "against", file + " has no finite output at the top level; add such rows");
    }
    return usable;
  }
}
