package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.engine.Engine;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;

/** A file and the changes that turn it into one workflow. */
record Recipe(Engine engine, Path file, List<Assignment> changes) {
  Recipe with(List<Assignment> more) {
    return new Recipe(engine, file, Stream.concat(changes.stream(), more.stream()).toList());
  }

  Recipe with(String key, Object value) {
    return with(List.of(new Assignment(List.of(key), Node.of(value, Place.of(file.toString())))));
  }

  Workflow workflow() {
    return engine.load(file, changes);
  }

  Simulation simulation() {
    return engine.loadSimulation(file, changes);
  }
}
