package org.sonde.answers;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Expressions;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.problem.Goal;

/** Declares {@code minimize} and {@code maximize}. */
public abstract class OptimumFactory implements StudyGoal.Factory<OptimumFactory.Options> {
  /** The options of both. */
  public record Options(
      @Option(Outputs.OPTION) String output,
      @Option(SubjectTo.OPTION) Optional<List<String>> subjectTo) {}

  /** The goal {@code minimize}. */
  @Extension
  public static final class Minimize extends OptimumFactory {
    @Inject
    public Minimize(Expressions expressions) {
      super(expressions, false);
    }
  }

  /** The goal {@code maximize}. */
  @Extension
  public static final class Maximize extends OptimumFactory {
    @Inject
    public Maximize(Expressions expressions) {
      super(expressions, true);
    }
  }

  private final Expressions expressions;
  private final boolean maximised;

  private OptimumFactory(Expressions expressions, boolean maximised) {
    this.expressions = expressions;
    this.maximised = maximised;
  }

  @Override
  public String name() {
    return maximised ? "maximize" : "minimize";
  }

  @Override
  public String summary() {
    return "The top-level run with the %s value of an output, among those that keep within bounds."
        .formatted(maximised ? "highest" : "lowest");
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Map<String, Object> defaults(Setup setup) {
    return Outputs.defaults(setup);
  }

  @Override
  public StudyGoal create(Options options, Setup setup) {
    List<Goal.Constraint> constraints = SubjectTo.read(options.subjectTo(), expressions, setup);
    String output = Outputs.checked(options.output(), setup);
    return new Optimum(
        Goal.of(output, List.of(new Goal.Objective(output, maximised)), List.of(), constraints),
        setup.problem().domain());
  }
}
