package org.sonde.engine.python;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** Turns a run into the function's arguments, and its reply into outputs. */
final class PythonSimulator implements PythonFunction {
  private record Connection(Caller caller, Problem problem, int level) {}

  private final Map<String, Object> parameters;
  private volatile @Nullable Connection connection;

  PythonSimulator(Map<String, Object> parameters) {
    this.parameters = parameters;
  }

  @Override
  public void connect(Caller caller, Problem problem, int level) {
    connection = new Connection(caller, problem, level);
  }

  @Override
  public Map<String, Object> parameters() {
    return parameters;
  }

  @Override
  public List<String> outputs() {
    return List.of();
  }

  @Override
  public Set<String> adjustable() {
    return Set.of("values");
  }

  @Override
  public Map<String, Double> simulate(Request request) throws RunFailure, InterruptedException {
    Connection python = connection;
    if (python == null) {
      throw new BadInputException(OUT_OF_REACH);
    }
    Problem problem = python.problem();
    double[] inputs = request.inputs().values().stream().mapToDouble(x -> x).toArray();
    Tree reply =
        python
            .caller()
            .call(
                request.run(),
                new Tree()
                    .with("inputs", problem.domain().shown(inputs))
                    .with("level", problem.levels().get(python.level()).name())
                    .with("seed", request.seed()));
    if (reply.has("failure")) {
      throw new RunFailure(reply.text("failure"));
    }
    Tree given = reply.tree("outputs");
    Map<String, Double> outputs = new LinkedHashMap<>();
    for (String name : given.entries().keySet()) {
      if (given.get(name) instanceof Map) {
        outputs.putAll(curve(problem.output(name), given.tree(name)).entries(name));
      } else {
        outputs.put(name, given.number(name));
      }
    }
    return outputs;
  }

  /** Values without positions of their own lie on the output's grid, or else at 1, 2, 3. */
  private static Curve curve(Output output, Tree given) throws RunFailure {
    double[] values = given.numbers("values");
    Optional<double[]> grid = output.grid().flatMap(Grid::positions);
    try {
      return given.has("at")
          ? Curve.ofRows(given.numbers("at"), values)
          : grid.map(at -> new Curve(at, values)).orElseGet(() -> Curve.numbered(values));
    } catch (IllegalArgumentException e) {
      throw new RunFailure(Words.badCurve(output.name(), e), e);
    }
  }
}
