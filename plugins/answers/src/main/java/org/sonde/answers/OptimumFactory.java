package org.sonde.answers;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.analysis.Phrases;
import org.sonde.api.BadInputException;
import org.sonde.api.Expressions;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.problem.Goal;

/** Declares {@code minimize} and {@code maximize}. */
public abstract class OptimumFactory implements StudyGoal.Factory<OptimumFactory.Options> {
  /** Bounds that differ by less than this share of their size are as good as equal. */
  private static final double NO_ROOM = 1e-7;

  /** The options of both. */
  public record Options(
      @Option(Outputs.OPTION) String output,
      @Option("Bounds on outputs, such as 'stress <= 250'.") Optional<List<String>> subjectTo) {}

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
    List<String> texts = options.subjectTo().orElse(List.of());
    List<Goal.Constraint> constraints = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      try {
        constraints.add(expressions.bounds(texts.get(i), setup.problem().outputs()));
      } catch (BadInputException e) {
        setup.reject("subject-to." + i, String.valueOf(e.getMessage()));
      }
    }
    warnOfNoRoom(constraints, setup);
    String output = Outputs.checked(options.output(), setup);
    return new Optimum(
        Goal.of(output, List.of(new Goal.Objective(output, maximised)), List.of(), constraints),
        setup.problem().domain().dimension());
  }

  /** Warns of bounds on one output that, taken together, leave a run next to no room. */
  private static void warnOfNoRoom(List<Goal.Constraint> constraints, Setup setup) {
    Map<String, Goal.Constraint> merged = new LinkedHashMap<>();
    constraints.forEach(one -> merged.merge(one.output(), one, OptimumFactory::both));
    for (Goal.Constraint bounds : merged.values()) {
      String name = bounds.output();
      double width = bounds.upper() - bounds.lower();
      if (width < 0) {
        setup.warn(
            "subject-to",
            "no value of "
                + "'"
                + name
                + "'"
                + " satisfies all its bounds, so no run can be feasible; correct one");
      } else if (Double.isFinite(width) && width <= NO_ROOM * Math.abs(bounds.upper())) {
        BigDecimal value = BigDecimal.valueOf(bounds.lower()).round(new MathContext(9));
        BigDecimal tolerance =
            value.signum() == 0 ? BigDecimal.ONE.movePointLeft(2) : value.abs().movePointLeft(2);
        setup.warn(
            "subject-to",
            "the bounds on %s are equal, which a continuous output will hardly ever meet; allow a tolerance, as in '%s <= %s <= %s'"
                .formatted(
                    "'" + name + "'",
                    Phrases.number(value.subtract(tolerance).doubleValue(), 15),
                    name,
                    Phrases.number(value.add(tolerance).doubleValue(), 15)));
      }
    }
  }

  private static Goal.Constraint both(Goal.Constraint a, Goal.Constraint b) {
    return new Goal.Constraint(
        a.output(), Math.max(a.lower(), b.lower()), Math.min(a.upper(), b.upper()));
  }
}
