package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.api.simulation.ManualSimulator;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.binding.Section;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Tree;
import org.sonde.engine.yaml.Node;

/** Makes one simulator for each level. */
final class SimulatorReader {
  private final Section file;
  private final List<Node.Mapping> overlays = new ArrayList<>();
  private final List<Bound> made = new ArrayList<>();

  SimulatorReader(Section file, Extensions extensions) {
    this.file = file;
    Node levels = file.node().child("levels").orElse(Node.Mapping.empty(file.node().place()));
    for (Node level : levels instanceof Node.Sequence list ? list.items() : List.of(levels)) {
      overlays.add(
          level.child("with").orElse(null) instanceof Node.Mapping with
              ? with
              : Node.Mapping.empty(level.place()));
    }
    file.node()
        .child("simulator")
        .map(Extensions::spelledOut)
        .ifPresent(
            base ->
                overlays.forEach(
                    with ->
                        extensions
                            .bind(Point.SIMULATOR, base.overlaid(with), "simulator")
                            .ifPresent(made::add)));
    if (made.size() < overlays.size()) {
      made.clear();
    } else if (!made.isEmpty()) {
      fill();
    }
    long manual = simulators().stream().filter(ManualSimulator.class::isInstance).count();
    if (manual > 0 && manual < made.size()) {
      file.reject("levels", "either every level is run by hand, or none");
    }
  }

  /** A run's time is all that Sonde sees of it, and cannot be split into waiting and work. */
  static void warnOfQueues(Section file, Workflow workflow) {
    List<Simulator> simulators = workflow.simulators();
    int parallel = workflow.executor().parallel();
    if (parallel > 1
        && IntStream.range(0, simulators.size())
            .anyMatch(
                level ->
                    workflow.problem().levels().get(level).cost().isEmpty()
                        && simulators.get(level).mayQueue())) {
      file.warn(
          "levels",
          "measured costs include the time in the server's queue, which makes cheap levels look"
              + " dear; unless the server answers "
              + parallel
              + " calls at once, give each cost as a number or set 'executor: {parallel: 1}'");
    }
  }

  /** Empty if the workflow has none, or they are faulty. */
  List<Simulator> simulators() {
    return made.stream().<Simulator>map(Bound::get).toList();
  }

  /**
   * What all levels share goes under {@code simulator}, and the rest under each level's {@code
   * with}.
   */
  private void fill() {
    List<Map<String, Object>> byLevel =
        made.stream().map(bound -> Tree.of(bound.filled()).entries()).toList();
    Map<String, Object> shared = new LinkedHashMap<>(byLevel.get(0));
    shared
        .entrySet()
        .removeIf(
            option ->
                !byLevel.stream()
                    .allMatch(level -> option.getValue().equals(level.get(option.getKey()))));
    file.fill("simulator", shared);
    if (file.filled().has("levels")) {
      Object levels = file.filled().get("levels");
      List<?> filledLevels = levels instanceof List<?> list ? list : List.of(levels);
      for (int l = 0; l < made.size(); l++) {
        Set<String> written = overlays.get(l).entries().keySet();
        Map<String, Object> with = new LinkedHashMap<>(byLevel.get(l));
        with.keySet().removeIf(key -> shared.containsKey(key) && !written.contains(key));
        if (!with.isEmpty()) {
          Tree.of(filledLevels.get(l)).with("with", with);
        }
      }
    }
  }
}
