package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.Engine;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Defaults;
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
    return with("simulator", topOptions(simulation).with(Defaults.NOISE, 0)).with("levels", levels);
  }

  static boolean addsNoise(Simulation simulation) {
    return !topOptions(simulation).entries().getOrDefault(Defaults.NOISE, 0.0).equals(0.0);
  }

  private static Tree topOptions(Simulation simulation) {
    Simulator top = simulation.simulators().get(simulation.problem().topLevel());
    return new Tree(new LinkedHashMap<>(simulation.origin(top).options().entries()));
  }
}
