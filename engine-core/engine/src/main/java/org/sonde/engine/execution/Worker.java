package org.sonde.engine.execution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.ProblemReader;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Standalone;

/**
 * Turns a Java simulator into a program, so that it can run on a cluster: the job starts Sonde
 * itself, which answers one request.
 *
 * @param command what starts Sonde's worker command with the same plugins
 */
public record Worker(List<String> command) {
  private static final String REQUEST = "request.json";
  private static final String REPLY = "reply.json";

  /** Answers the request in a run's folder, with the extensions for a workflow's folder. */
  public static void answer(Path folder, Function<Path, Catalog> catalogs)
      throws IOException, InterruptedException {
    Tree request = Json.read(Files.readAllBytes(folder.resolve(REQUEST)));
    Path workflowFolder = Path.of(request.text("folder"));
    Standalone extensions =
        new Standalone(
            catalogs.apply(workflowFolder),
            workflowFolder,
            ProblemReader.forSimulator(request.tree("workflow"), REQUEST),
            REQUEST);
    DirectSimulator simulator =
        (DirectSimulator) extensions.make(Simulator.class, request.get("simulator"));
    Tree reply = new Tree();
    try {
      reply.with(
          "outputs",
          simulator.simulate(
              new Request(
                  request.integer("run"),
                  request.integer("seed"),
                  request.tree("inputs").numbersByName())));
    } catch (RunFailure e) {
      reply.with("failure", String.valueOf(e.getMessage()));
    }
    TextFiles.replace(folder.resolve(REPLY), Json.line(reply));
  }

  ExternalSimulator hosting(Simulation simulation, int level) {
    return new ExternalSimulator() {
      @Override
      public List<String> outputs() {
        return simulation.problem().simulated();
      }

      @Override
      public Launch prepare(Request request, Path folder) throws IOException {
        Files.writeString(
            folder.resolve(REQUEST),
            Json.line(
                new Tree()
                    .with("run", request.run())
                    .with("seed", request.seed())
                    .with("inputs", request.inputs())
                    .with("folder", simulation.folder().toString())
                    .with("workflow", simulation.filled())
                    .with(
                        "simulator",
                        simulation.origin(simulation.simulators().get(level)).options())));
        return new Launch(command, Map.of(), Optional.empty());
      }

      @Override
      public Map<String, Double> read(Path folder, int exitStatus) throws RunFailure {
        if (exitStatus != 0) {
          throw new RunFailure("Sonde could not run the simulator in its job");
        }
        try {
          Tree reply = Json.read(Files.readAllBytes(folder.resolve(REPLY)));
          if (reply.has("failure")) {
            throw new RunFailure(reply.text("failure"));
          }
          return reply.tree("outputs").numbersByName();
        } catch (IOException | IllegalArgumentException e) {
          throw new RunFailure("the job left no readable " + REPLY, e);
        }
      }
    };
  }
}
