package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Tree;

/**
 * The only place where the engine knows a method by name: what to use when the workflow names none.
 */
public final class Defaults {
  public static final String REPORTER = "report";

  /** The option by which a simulator adds noise of its own. */
  public static final String NOISE = "noise-sd";

  static final String PLANNER = "planned";

  /** Its default acquisition stands in when a pipeline has none. */
  public static final String REFINE = "refine";

  private Defaults() {}

  static String surrogate(Problem problem, Catalog catalog) {
    if (problem.levels().size() > 1) {
      return "co-kriging";
    }
    boolean aimed = problem.goal().kind() != Goal.Kind.EMULATE;
    return aimed && catalog.find(Point.SURROGATE, "relaxed-gp").isPresent() ? "relaxed-gp" : "gp";
  }

  public static List<String> pipeline(Goal.Kind goal, boolean simulates, Catalog catalog) {
    List<String> steps = new ArrayList<>(simulates ? List.of("sample", REFINE) : List.of());
    Stream.of("validate", "sensitivity", REPORTER)
        .filter(step -> goal == Goal.Kind.EMULATE || !step.equals("sensitivity"))
        .filter(step -> catalog.find(Point.STEP, step).isPresent())
        .forEach(steps::add);
    return steps;
  }

  /** Whether only the budget ends the step with these filled-in options. */
  static boolean needsBudget(Tree step) {
    return step.text("use").equals(REFINE)
        && (!step.has("until") || Map.of().equals(step.get("until")));
  }
}
