package org.sonde.engine.workflow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.problem.Goal;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Section;
import org.sonde.engine.formula.Formulas;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.WorkflowFile.GoalOptions;

/** Reads {@code goal}. */
final class GoalReader {
  private static final Pattern COMPARISON = Pattern.compile("[<>]=?");

  /** Bounds that differ by less than this share of their size are as good as equal. */
  private static final double NO_ROOM = 1e-7;

  private final Section file;
  private final GoalOptions options;

  GoalReader(Section file) {
    this.file = file;
    Either<Goal.Kind, GoalOptions> written =
        file.read("goal")
            .<Either<Goal.Kind, GoalOptions>>map(Bound::get)
            .orElse(Either.ofFirst(Goal.Kind.EMULATE));
    options =
        written
            .second()
            .orElseGet(
                () ->
                    new GoalOptions(
                        written.first().orElseThrow(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty()));
    if (options.threshold().isPresent() != (kind() == Goal.Kind.EXCURSION)) {
      file.reject(
          "goal.threshold",
          "an excursion needs a threshold, and no other goal takes one: {kind: excursion, threshold: 1.5}");
    }
    if (!options.subjectTo().orElse(List.of()).isEmpty() && !goal(List.of()).optimises()) {
      file.reject("goal.subject-to", "only minimize and maximize take constraints");
    }
  }

  Goal.Kind kind() {
    return options.kind();
  }

  /** The goal, checked against the outputs unless they are not known yet. */
  Goal goal(List<String> outputs) {
    String output = options.output().orElse(outputs.isEmpty() ? "" : outputs.get(0));
    List<Goal.Constraint> constraints = new ArrayList<>();
    if (!outputs.isEmpty()) {
      if (!outputs.contains(output)) {
        file.reject("goal.output", unknown(output, outputs));
        output = outputs.get(0);
      }
      List<String> texts = options.subjectTo().orElse(List.of());
      for (int i = 0; i < texts.size(); i++) {
        try {
          constraints.add(constraint(texts.get(i), outputs));
        } catch (BadInputException e) {
          file.reject("goal.subject-to." + i, String.valueOf(e.getMessage()));
        }
      }
      doubt(constraints);
      fill(output);
    }
    OptionalDouble threshold =
        kind() == Goal.Kind.EXCURSION
            ? OptionalDouble.of(options.threshold().orElse(0.0))
            : OptionalDouble.empty();
    return new Goal(kind(), output, threshold, constraints);
  }

  /** Warns of bounds on one output that, taken together, leave a run next to no room. */
  private void doubt(List<Goal.Constraint> constraints) {
    Map<String, Goal.Constraint> merged = new LinkedHashMap<>();
    constraints.forEach(one -> merged.merge(one.output(), one, GoalReader::both));
    for (Goal.Constraint bounds : merged.values()) {
      String name = bounds.output();
      double width = bounds.upper() - bounds.lower();
      if (width < 0) {
        file.warn(
            "goal.subject-to",
            "no value of "
                + Words.quote(name)
                + " satisfies all its bounds, so no run can be feasible; correct one");
      } else if (Double.isFinite(width) && width <= NO_ROOM * Math.abs(bounds.upper())) {
        BigDecimal value = BigDecimal.valueOf(bounds.lower()).round(new MathContext(9));
        BigDecimal tolerance =
            value.signum() == 0 ? BigDecimal.ONE.movePointLeft(2) : value.abs().movePointLeft(2);
        file.warn(
            "goal.subject-to",
            "the bounds on %s are equal, which a continuous output will hardly ever meet; allow a tolerance, as in '%s <= %s <= %s'"
                .formatted(
                    Words.quote(name),
                    Numbers.exact(value.subtract(tolerance).doubleValue()),
                    name,
                    Numbers.exact(value.add(tolerance).doubleValue())));
      }
    }
  }

  private static Goal.Constraint both(Goal.Constraint a, Goal.Constraint b) {
    return new Goal.Constraint(
        a.output(), Math.max(a.lower(), b.lower()), Math.min(a.upper(), b.upper()));
  }

  private void fill(String output) {
    Tree filled = new Tree().with("kind", Words.kebab(kind().name())).with("output", output);
    options.threshold().ifPresent(threshold -> filled.with("threshold", threshold));
    options.subjectTo().ifPresent(texts -> filled.with("subject-to", texts));
    file.fill(
        "goal",
        kind() == Goal.Kind.EMULATE && options.output().isEmpty() ? "emulate" : filled.entries());
  }

  /** Reads {@code stress <= 250}, {@code 0 < gap} or {@code 1 <= ratio <= 2}. */
  private static Goal.Constraint constraint(String text, List<String> outputs) {
    List<String> sides = Arrays.stream(COMPARISON.split(text, -1)).map(String::strip).toList();
    List<String> signs = COMPARISON.matcher(text).results().map(MatchResult::group).toList();
    int at =
        IntStream.range(0, sides.size())
            .filter(i -> outputs.contains(sides.get(i)))
            .findFirst()
            .orElse(-1);
    if (signs.isEmpty() && text.contains("=")) {
      throw new BadInputException(
          "a run will hardly meet an equality; give two bounds with a tolerance, such as '0.99 <= ratio <= 1.01'");
    } else if (signs.isEmpty() || signs.size() > 2 || (at >= 0 && signs.size() == 2 && at != 1)) {
      throw new BadInputException("expected an output and a bound, such as 'stress <= 250'");
    } else if (at < 0) {
      throw new BadInputException(unknown(sides.get(signs.size() - 1), outputs));
    }
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (int i = 0; i < signs.size(); i++) {
      double bound =
          new Formulas()
              .compile(sides.get(i == at ? i + 1 : i), List.of())
              .applyAsDouble(new double[0]);
      boolean strict = signs.get(i).length() == 1;
      if (signs.get(i).startsWith("<") == (i == at)) {
        upper = Math.min(upper, strict ? Math.nextDown(bound) : bound);
      } else {
        lower = Math.max(lower, strict ? Math.nextUp(bound) : bound);
      }
    }
    if (!(lower <= upper)) {
      throw new BadInputException("no value satisfies " + Words.quote(text));
    }
    return new Goal.Constraint(sides.get(at), lower, upper);
  }

  private static String unknown(String output, List<String> outputs) {
    return "no output is named " + Words.quote(output) + "; " + Words.suggest(output, outputs);
  }
}
