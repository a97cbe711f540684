package org.sonde.polynomial;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;
import org.sonde.numerics.PointKey;

/** Grows a sparse grid at the top level, a few whole tensor grids at a time. */
record SparseGrid(Domain domain, List<Budget> limits, double tolerance, int parallel)
    implements Step {
  /**
   * A batch has at least this share of the runs so far. Choosing a batch rebuilds the whole sum,
   * which would otherwise take most of the time in a large grid.
   */
  private static final double GROWTH = 0.04;

  @Override
  public Action next(Study study) {
    if (!study.pending().isEmpty()) {
      return new Action.Await();
    }
    int top = study.problem().topLevel();
    List<Run> runs =
        study.runs().stream()
            .filter(run -> run.purpose() != Run.Purpose.VALIDATION && run.site().level() == top)
            .toList();
    Map<PointKey, Run> tried = new HashMap<>();
    runs.forEach(run -> tried.put(NodeValues.key(domain, run.site().point()), run));
    double[] centre = new double[domain.dimension()];
    if (!tried.containsKey(NodeValues.key(domain, centre))) {
      return affords(study, 1)
          ? start(List.of(centre), top)
          : new Action.Done("The budget has no room for a sparse grid.");
    }
    List<NodeValues> outputs =
        study.problem().outputs().stream()
            .map(output -> values(runs, output))
            .filter(values -> values.has(centre))
            .toList();
    if (outputs.isEmpty()) {
      return new Action.Done(
          "The run at the centre failed, and every grid of a sparse grid builds on it.");
    }
    GridChooser chooser =
        new GridChooser(
            outputs.stream().map(values -> new Smolyak(Family.of(domain), values)).toList());
    if (tolerance > 0 && chooser.within(tolerance)) {
      return new Action.Done("The sparse grid's estimated error is within its tolerance.");
    }
    return grow(
        study, chooser, tried, node -> outputs.stream().allMatch(values -> values.has(node)));
  }

  @Override
  public boolean simulates() {
    return true;
  }

  private Action grow(
      Study study, GridChooser chooser, Map<PointKey, Run> tried, Predicate<double[]> hasValues) {
    Map<PointKey, double[]> batch = new LinkedHashMap<>();
    boolean unaffordable = false;
    for (MultiIndex levels : chooser.ranked(tolerance)) {
      Map<PointKey, double[]> needed = nodes(chooser.missing(levels));
      OptionalInt failed =
          needed.entrySet().stream()
              .filter(node -> !hasValues.test(node.getValue()))
              .flatMap(node -> Stream.ofNullable(tried.get(node.getKey())))
              .mapToInt(Run::id)
              .min();
      needed.keySet().removeIf(key -> tried.containsKey(key) || batch.containsKey(key));
      if (failed.isPresent()) {
        study.warn(
            "Run %s gave no value, so the sparse grid goes on without the grids that need its node."
                .formatted(failed.getAsInt()));
      } else if (affords(study, batch.size() + needed.size())) {
        batch.putAll(needed);
      } else {
        unaffordable = true;
      }
      if (batch.size() >= Math.max(parallel, GROWTH * tried.size())) {
        break;
      }
    }
    if (!batch.isEmpty()) {
      return start(batch.values(), study.problem().topLevel());
    }
    return new Action.Done(
        unaffordable ? "" : "The sparse grid has no finer grid left that it can run.");
  }

  private Map<PointKey, double[]> nodes(List<MultiIndex> grids) {
    Map<PointKey, double[]> nodes = new LinkedHashMap<>();
    for (MultiIndex levels : grids) {
      Smolyak.grid(Family.of(domain), levels)
          .nodes()
          .forEach(node -> nodes.putIfAbsent(NodeValues.key(domain, node), node));
    }
    return nodes;
  }

  private boolean affords(Study study, int runs) {
    int[] levels = new int[runs];
    Arrays.fill(levels, study.problem().topLevel());
    return limits.stream().allMatch(limit -> study.affords(limit, levels));
  }

  private NodeValues values(List<Run> runs, String output) {
    NodeValues values = new NodeValues(domain);
    for (Run run : runs) {
      Double value = run.outputs().get(output);
      if (value != null) {
        values.add(run.site().point(), value);
      }
    }
    return values;
  }

  private static Action start(Collection<double[]> nodes, int level) {
    return new Action.Start(
        nodes.stream().map(node -> new Site(node, level)).toList(), Run.Purpose.TRAINING);
  }
}
