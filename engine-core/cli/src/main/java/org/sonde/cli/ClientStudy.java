package org.sonde.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Problem;
import org.sonde.engine.Engine;
import org.sonde.engine.execution.Runner;
import org.sonde.engine.journal.Owner;
import org.sonde.engine.python.PythonFunction;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;

/** A workflow from Python, connected to its function, and the folder to run it in. */
final class ClientStudy {
  /** The engine of a Python that was just killed needs a moment to let go of the study. */
  private static final Duration HANDOVER = Duration.ofSeconds(4);

  private final Workflow workflow;
  private final Path folder;

  /** The parameters of each level that the function runs. */
  private final Tree levels = new Tree();

  ClientStudy(Engine engine, Tree request, PythonFunction.Caller caller) {
    List<Assignment> changes = new ArrayList<>();
    if (request.has("function")) {
      changes.add(new Assignment(List.of("simulator"), simulator(request)));
    }
    request
        .tree("settings")
        .entries()
        .forEach(
            (key, value) ->
                changes.add(
                    new Assignment(
                        List.of(key.split("\\.", -1)), Node.of(value, Place.of("settings")))));
    workflow =
        request.get("workflow") instanceof String file
            ? engine.load(Path.of(file), changes)
            : engine.load(request.tree("workflow"), request.text("name"), changes);
    folder =
        request.has("out") ? Path.of(request.text("out")) : Path.of("studies", workflow.name());
    Problem problem = workflow.problem();
    for (int l = 0; l < workflow.simulators().size(); l++) {
      if (workflow.simulators().get(l) instanceof PythonFunction function) {
        function.connect(caller, problem, l);
        levels.with(problem.levels().get(l).name(), function.parameters());
      }
    }
    if (!levels.entries().isEmpty() && !Runner.isLocal(workflow.simulation())) {
      throw new BadInputException(
          "executor: a Python function runs on this machine; for a cluster, make it a script and use the simulator 'process'");
    }
  }

  /** The function replaces another simulator, and keeps the options that were written for it. */
  private static Node simulator(Tree request) {
    Place place = Place.of("workflow");
    Node.Mapping function = (Node.Mapping) Node.of(request.get("function"), place);
    Node written =
        request.get("workflow") instanceof String file
            ? YamlReader.file(Path.of(file), (at, fault) -> {})
            : Node.of(request.get("workflow"), place);
    return written.child("simulator").orElse(null) instanceof Node.Mapping own
            && own.child("use").map(Node::plain).filter("python"::equals).isPresent()
        ? own.without("values").overlaid(function)
        : function;
  }

  Tree description() {
    return ClientCommand.inputsOf(workflow.problem())
        .with("folder", folder.toAbsolutePath().toString())
        .with("outputs", workflow.problem().simulated())
        .with("levels", levels)
        .with("parallel", workflow.executor().parallel());
  }

  int run(Engine engine, Console console, boolean quiet) throws InterruptedException {
    long deadline = System.nanoTime() + HANDOVER.toNanos();
    while (Owner.of(folder).isPresent() && System.nanoTime() - deadline < 0) {
      Thread.sleep(50);
    }
    return RunCommand.of(engine, console, quiet).run(workflow, folder);
  }
}
