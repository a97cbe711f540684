package org.sonde.answers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.analysis.Phrases;
import org.sonde.api.BadInputException;
import org.sonde.api.Expressions;
import org.sonde.api.Setup;
import org.sonde.api.problem.Goal;

/** The option {@code subject-to}. */
final class SubjectTo {
  static final String OPTION = "Bounds on outputs, such as 'stress <= 250'.";

  /** Bounds that differ by less than this share of their size are as good as equal. */
  private static final double NO_ROOM = 1e-7;

  private SubjectTo() {}

  static List<Goal.Constraint> read(
      Optional<List<String>> given, Expressions expressions, Setup setup) {
    List<String> texts = given.orElse(List.of());
    List<Goal.Constraint> constraints = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      try {
        constraints.add(expressions.bounds(texts.get(i), setup.problem().outputs()));
      } catch (BadInputException e) {
        setup.reject("subject-to." + i, String.valueOf(e.getMessage()));
      }
    }
    warnOfNoRoom(constraints, setup);
    return constraints;
  }

  /** Warns of bounds on one output that, taken together, leave a run next to no room. */
  private static void warnOfNoRoom(List<Goal.Constraint> constraints, Setup setup) {
    Map<String, Goal.Constraint> merged = new LinkedHashMap<>();
    constraints.forEach(one -> merged.merge(one.output(), one, SubjectTo::both));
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
