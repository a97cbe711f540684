package org.sonde.engine.workflow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.goal.StudyGoal;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.binding.Section;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Tree;
import org.sonde.engine.yaml.Node;

/** Reads {@code goal}, once the outputs are known. */
record GoalReader(Section file) {
  /** Makes the goal, and has the extensions that follow see it. Empty after a fault. */
  Optional<StudyGoal> read(Extensions extensions) {
    Optional<Bound> bound = extensions.bind(Point.GOAL, withoutEmptyBounds(node()), "goal");
    bound.ifPresent(
        goal -> {
          Map<String, Object> options = new LinkedHashMap<>(Tree.of(goal.filled()).entries());
          options.putAll(goal.<StudyGoal>get().embedded());
          file.fill("goal", options.size() == 1 ? options.values().iterator().next() : options);
          extensions.setGoal(goal.get());
        });
    return bound.map(Bound::get);
  }

  /** The steps with which the goal ends a default pipeline; none if it is not installed. */
  List<String> analyses(Catalog catalog) {
    return Defaults.analyses(node().plain(), catalog);
  }

  private Node node() {
    return file.node().child("goal").orElseGet(() -> Node.of(Defaults.GOAL, file.node().place()));
  }

  /** Release 0.1.0 let any goal have an empty list of constraints. */
  private static Node withoutEmptyBounds(Node goal) {
    return goal instanceof Node.Mapping options
            && options
                .child("subject-to")
                .filter(list -> List.of().equals(list.plain()))
                .isPresent()
        ? options.without("subject-to")
        : goal;
  }
}
