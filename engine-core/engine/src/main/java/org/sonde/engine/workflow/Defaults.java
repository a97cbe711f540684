package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.problem.Problem;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;

/**
 * The only place where the engine knows a method by name: what to use when the workflow names none.
 */
public final class Defaults {
  public static final String GOAL = "emulate";
  public static final String REPORTER = "report";

  static final String PLANNER = "planned";

  /** Its default acquisition stands in when a pipeline has none. */
  public static final String REFINE = "refine";

  private Defaults() {}

  static Object surrogate(Problem problem, StudyGoal goal, Catalog catalog) {
    return problem.levels().size() > 1
        ? "co-kriging"
        : goal.surrogate()
            .map(Object.class::cast)
            .filter(
                written ->
                    catalog.find(Point.SURROGATE, name(Point.SURROGATE, written)).isPresent())
            .orElse("gp");
  }

  /** The installed steps that assess a study with the goal that is written so. */
  public static List<String> analyses(@Nullable Object goal, Catalog catalog) {
    return catalog.find(Point.GOAL, name(Point.GOAL, goal)).stream()
        .flatMap(found -> found.call(((StudyGoal.Factory<?>) found.factory())::analyses).stream())
        .filter(step -> catalog.find(Point.STEP, step).isPresent())
        .toList();
  }

  static List<String> pipeline(List<String> analyses, boolean simulates, Catalog catalog) {
    List<String> steps = new ArrayList<>(simulates ? List.of("sample", REFINE) : List.of());
    steps.addAll(analyses);
    catalog.find(Point.STEP, REPORTER).ifPresent(installed -> steps.add(REPORTER));
    return steps;
  }

  private static String name(Point point, @Nullable Object written) {
    return String.valueOf(
        written instanceof Map<?, ?> options ? options.get(point.key()) : written);
  }
}
