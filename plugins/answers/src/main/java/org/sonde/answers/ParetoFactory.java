package org.sonde.answers;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pf4j.Extension;
import org.sonde.api.Expressions;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.Spelling;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.problem.Goal;

/** Declares the goal {@code pareto}. */
@Extension
public final class ParetoFactory implements StudyGoal.Factory<ParetoFactory.Options> {
  /** With more, nearly every run is on the front, and its hypervolume takes too long. */
  private static final int MOST_OBJECTIVES = 6;

  /** Which way an objective is better. */
  public enum Direction {
    MINIMIZE,
    MAXIMIZE
  }

  /** The options of {@code pareto}. */
  public record Options(
      @Option("Two to six outputs, each with minimize or maximize.")
          Map<String, Direction> objectives,
      @Option(SubjectTo.OPTION) Optional<List<String>> subjectTo,
      @Option(
              "By objective, the worst value of interest, from which the hypervolume is measured. By default a tenth of the front's extent beyond its worst value.")
          Optional<Map<String, Double>> reference) {}

  private final Expressions expressions;

  @Inject
  public ParetoFactory(Expressions expressions) {
    this.expressions = expressions;
  }

  @Override
  public String name() {
    return "pareto";
  }

  @Override
  public String summary() {
    return "The best trade-offs between several outputs: the top-level runs within bounds that no other beats in all of them.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public StudyGoal create(Options options, Setup setup) {
    List<Goal.Constraint> constraints = SubjectTo.read(options.subjectTo(), expressions, setup);
    List<String> names = List.copyOf(options.objectives().keySet());
    Map<String, Double> reference = options.reference().orElse(Map.of());
    for (String name : reference.keySet()) {
      if (!names.contains(name)) {
        setup.reject(
            "reference." + name,
            "no objective is named '%s'; %s".formatted(name, Spelling.suggest(name, names)));
      }
    }
    List<String> outputs = setup.problem().outputs();
    List<Goal.Objective> objectives = new ArrayList<>();
    for (String name : names) {
      if (!outputs.contains(name)) {
        setup.reject(
            "objectives." + name,
            "no output is named '%s'; %s".formatted(name, Spelling.suggest(name, outputs)));
      }
      Double worst = reference.get(name);
      objectives.add(
          new Goal.Objective(
              name,
              options.objectives().get(name) == Direction.MAXIMIZE,
              worst == null ? OptionalDouble.empty() : OptionalDouble.of(worst)));
    }
    if (names.size() < 2) {
      throw new OptionException(
          "objectives",
          "a front needs two objectives or more; for one, set kind to minimize or maximize");
    } else if (names.size() > MOST_OBJECTIVES) {
      throw new OptionException(
          "objectives",
          "a front has at most %s objectives, and this one has %s; bound the others under subject-to"
              .formatted(MOST_OBJECTIVES, names.size()));
    }
    return new Pareto(Goal.of(names.get(0), objectives, List.of(), constraints));
  }
}
