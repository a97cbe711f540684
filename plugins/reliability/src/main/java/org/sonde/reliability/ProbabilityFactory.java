package org.sonde.reliability;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.BadInputException;
import org.sonde.api.Expressions;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.problem.Goal;

/** Declares the goal {@code probability}. */
@Extension
public final class ProbabilityFactory implements StudyGoal.Factory<ProbabilityFactory.Options> {
  /** The options of {@code probability}. */
  public record Options(
      @Option(
              "The failure, as bounds on an output such as 'margin <= 0'. A list means any of them.")
          List<String> of,
      @Option(
              value =
                  "Stop once the answer is graded good, and its interval is within this share of its value.",
              min = 0.005,
              max = 1)
          Optional<Double> tolerance) {}

  private final Expressions expressions;

  @Inject
  public ProbabilityFactory(Expressions expressions) {
    this.expressions = expressions;
  }

  @Override
  public String name() {
    return "probability";
  }

  @Override
  public String summary() {
    return "How likely a failure is under the inputs' distributions, however rare, and where it is likeliest.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public StudyGoal create(Options options, Setup setup) {
    if (options.of().isEmpty()) {
      throw new OptionException("of", "say what a failure is, as in of: 'margin <= 0'");
    } else if (setup.problem().domain().hasEqualities()) {
      throw new OptionException(
          "",
          "a probability is sampled over inputs that vary freely, and the region ties some by an equality; drop one of those inputs, and let the simulator work it out from the others");
    }
    List<Goal.Constraint> conditions = new ArrayList<>();
    for (int i = 0; i < options.of().size(); i++) {
      try {
        conditions.add(expressions.bounds(options.of().get(i), setup.problem().outputs()));
      } catch (BadInputException e) {
        throw new OptionException(
            options.of().size() > 1 ? "of." + i : "of", String.valueOf(e.getMessage()));
      }
    }
    return new Probability(
        new FailureEvent(
            List.copyOf(conditions), options.of().stream().map(String::strip).toList()),
        options.tolerance());
  }
}
