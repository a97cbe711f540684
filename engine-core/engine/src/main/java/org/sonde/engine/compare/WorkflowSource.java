package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.Role;
import org.sonde.engine.Engine;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.binding.Roles;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;

/** A file and the changes that turn it into one workflow. */
record WorkflowSource(Engine engine, Path file, List<Assignment> changes) {
  WorkflowSource with(List<Assignment> more) {
    return new WorkflowSource(
        engine, file, Stream.concat(changes.stream(), more.stream()).toList());
  }

  WorkflowSource with(String key, Object value) {
    return with(List.of(new Assignment(List.of(key), Node.of(value, Place.of(file.toString())))));
  }

  Workflow workflow() {
    return engine.load(file, changes);
  }

  Simulation simulation() {
    return engine.loadSimulation(file, changes);
  }

  /** Only the top level gives true values, so its options stand for all the levels' here. */
  WorkflowSource withoutNoise() {
    Simulation simulation = simulation();
    List<Tree> levels =
        RunTable.levelNames(simulation.problem()).stream()
            .map(name -> new Tree().with("name", name).with("cost", 1))
            .toList();
    Tree options = topOptions(simulation);
    noiseOption(simulation).ifPresent(name -> options.with(name, 0));
    return with("simulator", options).with("levels", levels);
  }

  static boolean addsNoise(Simulation simulation) {
    return noiseOption(simulation)
        .filter(name -> !topOptions(simulation).get(name).equals(0.0))
        .isPresent();
  }

  private static Optional<String> noiseOption(Simulation simulation) {
    Extensions.Origin top = top(simulation);
    return Roles.option(top.provider().factory().options(), top.options(), Role.Kind.ADDED_NOISE);
  }

  private static Extensions.Origin top(Simulation simulation) {
    return simulation.origin(simulation.simulators().get(simulation.problem().topLevel()));
  }

  private static Tree topOptions(Simulation simulation) {
    return new Tree(new LinkedHashMap<>(top(simulation).options().entries()));
  }
}
